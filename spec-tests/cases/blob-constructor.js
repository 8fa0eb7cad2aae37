import { equal, equalBytes, ok, throws } from '../harness/assert.js';
import { detach, fromHex, pattern, probe, probeDictionary, unconvertible, utf8 } from '../harness/data.js';

export default ({ describe, it, host, Blob, File, bytesOf, textOf }) => {
  describe('Blob constructor', { of: 'Blob', link: '#constructorBlob' }, () => {
    describe('the sequence of parts', { link: 'https://webidl.spec.whatwg.org/#js-sequence' }, () => {
      it('may be missing, undefined or empty', async () => {
        for (const blob of [new Blob(), new Blob(undefined), new Blob([]), new Blob(['', new Blob()])]) {
          equal([blob.size, blob.type, await textOf(blob)], [0, '', '']);
        }
      });

      it('may be undefined while options are given', () => {
        equal(new Blob(undefined, { type: 'a/b' }).type, 'a/b');
      });

      it('cannot be a primitive, not even a string', () => {
        [null, true, 0, 7, '', 'text', Symbol('s')].forEach((parts) => throws(() => new Blob(parts), TypeError));
      });

      it('cannot be an object with no iterator', () => {
        const objects = [{}, { length: 1, 0: 'a' }, new ArrayBuffer(1), new Blob(['a']), { [Symbol.iterator]: 1 }];
        objects.forEach((parts) => throws(() => new Blob(parts), TypeError));
      });

      it('cannot have an iterator that breaks the protocol', () => {
        [1, {}, { next: () => 1 }].forEach((iterator) => {
          throws(() => new Blob({ [Symbol.iterator]: () => iterator }), TypeError);
        });
      });

      it('may be any iterable object', async () => {
        equal(await textOf(new Blob(new Set(['a', 'b']))), 'ab');
        equal(await textOf(new Blob(Object('xyz'))), 'xyz');
        equal(await textOf(new Blob(new Uint8Array([1, 23]))), '123');
      });

      it("is read through an array's own iterator", async () => {
        const parts = ['indexed'];
        parts[Symbol.iterator] = () => ['iterated'][Symbol.iterator]();
        equal(await textOf(new Blob(parts)), 'iterated');
      });

      it('has its iterator looked up once, and each part converted before the next is fetched', () => {
        const log = [];
        let count = 0;
        const next = () => {
          log.push('next');
          return count < 2 ? { value: probe(log, `part ${count++}`, '') } : { done: true };
        };
        const get = () => {
          log.push('iterator');
          return () => ({ next });
        };
        new Blob(Object.defineProperty({}, Symbol.iterator, { get }));
        equal(log, ['iterator', 'next', 'part 0', 'next', 'part 1', 'next']);
      });

      it('does not have its iterator closed when a part fails to convert', () => {
        const error = new Error('part');
        let closed = false;
        const iterator = { next: () => ({ value: unconvertible(error) }), return: () => ({ done: (closed = true) }) };
        throws(() => new Blob({ [Symbol.iterator]: () => iterator }), error);
        equal(closed, false);
      });

      it('may grow or shrink while it is converted', async () => {
        const growing = [{ toString: () => String(growing.push('b')) }];
        const shrinking = [{ toString: () => shrinking.pop() }, 'b', 'c'];
        equal([await textOf(new Blob(growing)), await textOf(new Blob(shrinking))], ['2b', 'cb']);
      });

      it('may be very long', async () => {
        equal(await textOf(new Blob(new Array(200000).fill('a'))), 'a'.repeat(200000));
      });
    });

    describe('string parts', () => {
      [
        ['ASCII and NUL', ['a\0~'], '61 00 7e'],
        ['each UTF-8 length', ['\x7f\x80\u07ff\u0800\uffff'], '7f c280 dfbf e0a080 efbfbf'],
        ['surrogate pairs', ['\ud800\udc00\udbff\udfff'], 'f0908080 f48fbfbf'],
        ['lone surrogates as U+FFFD', ['\udc00a\ud800'], 'efbfbd 61 efbfbd'],
        ['a pair split over two parts as two U+FFFD', ['\ud83d', '\ude00'], 'efbfbd efbfbd'],
        ['a pair split by an empty part as two U+FFFD', ['\ud83d', '', '\ude00'], 'efbfbd efbfbd'],
        [
          'each of very many parts on its own',
          Array.from({ length: 9000 }, (_, index) => ['\ud83d', '\ude00', '\ud83d\ude00\u20ac'.repeat(4)][index % 3]),
          `efbfbd efbfbd ${'f09f9880 e282ac '.repeat(4)}`.repeat(3000).trim(),
        ],
        ['a byte order mark', ['\ufeffa'], 'efbbbf 61'],
        ['combining marks without normalizing', ['e\u0301\xe9'], '65 cc81 c3a9'],
      ].forEach(([title, parts, hex]) => {
        it(`encode ${title}`, async () => {
          const blob = new Blob(parts);
          equal(blob.size, fromHex(hex).length);
          equalBytes(await bytesOf(blob), fromHex(hex));
        });
      });

      it('are UTF-8 whatever the type says', async () => {
        equalBytes(await bytesOf(new Blob(['\xe9'], { type: 'text/plain;charset=latin1' })), [0xc3, 0xa9]);
      });

      it('may be long and not ASCII', async () => {
        const text = 'a\xe9\u20ac\ud83d\ude00'.repeat(20000);
        const blob = new Blob([text]);
        equal(blob.size, 200000);
        equalBytes(await bytesOf(blob), utf8(text));
      });

      it('keep a surrogate pair whole wherever it lies', async () => {
        for (let power = 8; power <= 17; power++) {
          for (const length of [2 ** power - 1, 2 ** power]) {
            const blob = new Blob([`${'a'.repeat(length)}\ud83d\ude00`]);
            equal(blob.size, length + 4);
            equalBytes(await bytesOf(blob.slice(-4)), fromHex('f09f9880'));
          }
        }
      });

      it('stand in for any other value', async () => {
        const blob = new Blob([null, undefined, true, -0, 1.5, ['x', ['y']], {}]);
        equal(await textOf(blob), 'nullundefinedtrue01.5x,y[object Object]');
      });

      it('come from toString before valueOf', async () => {
        equal(await textOf(new Blob([{ toString: () => 'string', valueOf: () => 'value' }])), 'string');
      });

      it('cannot come from a symbol or an object with no conversion', ['Symbol'], () => {
        throws(() => new Blob([Symbol('s')]), TypeError);
        throws(() => new Blob([Object.create(null)]), TypeError);
      });

      it('stand in for an object that only looks like a buffer', ['Symbol'], async () => {
        const fake = (tag) => ({ [Symbol.toStringTag]: tag, byteLength: 1, byteOffset: 0, buffer: new ArrayBuffer(1) });
        const blob = new Blob([fake('ArrayBuffer'), fake('Uint8Array'), Object.create(ArrayBuffer.prototype)]);
        equal(await textOf(blob), '[object ArrayBuffer][object Uint8Array][object ArrayBuffer]');
      });
    });

    describe('buffer parts', () => {
      const viewCase = (name, needs) => it(`take only the bytes that a ${name} views`, needs, async () => {
        const View = globalThis[name];
        const view = new View(pattern(32).buffer, 8, 16 / (View.BYTES_PER_ELEMENT || 1));
        equalBytes(await bytesOf(new Blob([view])), pattern(24).subarray(8));
      });
      ['Int8', 'Uint8', 'Int16', 'Uint16', 'Int32', 'Uint32', 'Float32']
        .forEach((kind) => viewCase(`${kind}Array`, []));
      viewCase('Uint8ClampedArray', ['Uint8ClampedArray']);
      viewCase('Float64Array', ['Float64Array']);
      viewCase('DataView', []);
      viewCase('BigInt64Array', ['BigInt64Array']);
      viewCase('Float16Array', ['Float16Array']);

      [4, 300000].forEach((size) => {
        it(`of ${size} bytes are copied, and left usable`, async () => {
          const source = pattern(size);
          const blobs = [new Blob([source]), new Blob([source.buffer]), new Blob([new DataView(source.buffer)])];
          equalBytes(source, pattern(size));
          source.fill(255);
          for (const blob of blobs) equalBytes(await bytesOf(blob), pattern(size));
        });
      });

      it('are copied only after every argument is converted', async () => {
        const source = new Uint8Array(2);
        const setting = (index) => ({
          toString() {
            source[index] = 9;
            return '';
          },
        });
        equalBytes(await bytesOf(new Blob([source, setting(0)], { type: setting(1) })), [9, 9]);
      });

      it('are measured by their internal slots, not their properties', ['bufferGetters'], async () => {
        const lies = { byteLength: { value: 1 }, byteOffset: { value: 0 }, length: { value: 1 } };
        const parts = [new Uint8Array(pattern(4).buffer, 1), new DataView(pattern(4).buffer, 2), pattern(2).buffer];
        parts.forEach((part) => Object.defineProperties(part, { ...lies, buffer: { value: new ArrayBuffer(9) } }));
        equalBytes(await bytesOf(new Blob(parts)), [1, 2, 3, 2, 3, 0, 1]);
      });

      it('may come from another realm', ['realm'], async () => {
        const parts = host.evaluateInNewRealm(
          '[new Uint8Array([1]), new Uint8Array([2]).buffer, new DataView(new Uint8Array([0, 3]).buffer, 1)]',
        );
        ok(!(parts[0] instanceof Uint8Array), 'the parts are of another realm');
        equalBytes(await bytesOf(new Blob(parts)), [1, 2, 3]);
      });

      it('are empty once detached', ['detach'], async () => {
        const buffer = new ArrayBuffer(8);
        const parts = ['a', buffer, new Uint16Array(buffer, 2, 2), new DataView(buffer, 1), 'b'];
        detach(buffer);
        equal(await textOf(new Blob(parts)), 'ab');
      });

      it('are empty when a later conversion detaches them', ['detach'], () => {
        const buffer = new ArrayBuffer(8);
        const type = { toString: () => detach(buffer) };
        equal(new Blob([buffer, new Uint8Array(buffer), new DataView(buffer)], { type }).size, 0);
      });

      it('cannot be resizable', ['resizable'], () => {
        const buffer = new ArrayBuffer(4, { maxByteLength: 8 });
        [buffer, new Uint8Array(buffer), new DataView(buffer, 0, 2)]
          .forEach((part) => throws(() => new Blob([part]), TypeError));
      });

      it('cannot view shared memory', ['SharedArrayBuffer'], () => {
        const shared = new SharedArrayBuffer(4);
        [new Uint8Array(shared), new DataView(shared)].forEach((part) => throws(() => new Blob([part]), TypeError));
      });
    });

    describe('Blob parts', () => {
      it('join other parts in order, and lend no type', ['File'], async () => {
        const inner = new Blob(['bc'], { type: 'a/b' });
        const blob = new Blob([inner, 'a', utf8('d'), new File(['e'], 'name'), inner.slice(1), inner]);
        equal([blob.size, blob.type, await textOf(blob)], [8, '', 'bcadecbc']);
        equal(new Blob([inner]).type, '');
      });

      it('are read by their bytes, not through overridden members', async () => {
        const trap = { value: unconvertible(new Error('overridden')).toString };
        const inner = Object.defineProperties(new Blob(['abc']), {
          size: { value: 1 }, slice: trap, stream: trap, arrayBuffer: trap, bytes: trap, toString: trap,
        });
        equal(await textOf(new Blob([inner])), 'abc');
      });

      it('may nest deeper than the call stack', ['polyfill'], async () => {
        let blob = new Blob();
        for (let i = 0; i < 20000; i++) blob = new Blob(['<', blob, '>']);
        equal(await textOf(blob), '<'.repeat(20000) + '>'.repeat(20000));
        equal(await textOf(blob.slice(19999, 20001)), '<>');
      });

      it('may add up to more than 4 GiB', ['polyfill'], async () => {
        let blob = new Blob([pattern(65536)]);
        for (let i = 0; i < 17; i++) blob = new Blob([blob, blob]);
        equal(blob.size, 2 ** 33);
        equalBytes(await bytesOf(blob.slice(2 ** 32 + 5, 2 ** 32 + 8)), [5, 6, 7]);
      });

      it('are refused, not stringified, when they claim to be a Blob and cannot be read', ['polyfill'], () => {
        ['Blob', 'File'].forEach((tag) => throws(() => new Blob([{ [Symbol.toStringTag]: tag }]), TypeError));
      });
    });

    describe('options', { link: 'https://webidl.spec.whatwg.org/#js-dictionary' }, () => {
      it('may be undefined, null or any object', () => {
        [undefined, null, {}, [], () => {}].forEach((options) => equal(new Blob([], options).type, ''));
      });

      it('cannot be another primitive', () => {
        [0, 1, '', 'text/plain', false, Symbol('s')].forEach((bag) => throws(() => new Blob([], bag), TypeError));
      });

      it('may inherit their members', () => {
        equal(new Blob([], Object.create({ type: 'a/b' })).type, 'a/b');
      });

      it('are converted after the parts, once each, in alphabetical order', () => {
        const log = [];
        new Blob([probe(log, 'part', '')], probeDictionary(log, { type: '', lastModified: 1, endings: 'native' }));
        equal(log, ['part', 'get endings', 'endings', 'get type', 'type']);
      });

      it('pass on what their conversion throws', () => {
        const error = new Error('member');
        throws(() => new Blob([], { type: unconvertible(error) }), error);
        throws(() => new Blob([], { endings: unconvertible(error) }), error);
      });
    });

    describe('type', () => {
      [
        ['is lowercased, parameters too', 'Text/HTML;Charset=UTF-8', 'text/html;charset=utf-8'],
        ['keeps its spaces', ' a/b ; c ', ' a/b ; c '],
        ['need not be a MIME type', '~[Not]@Mime!', '~[not]@mime!'],
        ['is dropped for U+001F', 'a/b\x1f', ''],
        ['is dropped for U+007F', 'a/b\x7f', ''],
        ['is dropped for a final newline', 'a/b\n', ''],
        ['is dropped for a Latin-1 letter', 'a/\xe9', ''],
        ['is dropped for the Kelvin sign, which lowercases to ASCII', 'a/\u212a', ''],
        ['is a string made from null', null, 'null'],
        ['is empty for undefined', undefined, ''],
      ].forEach(([title, type, expected]) => {
        it(title, () => {
          equal(new Blob([], { type }).type, expected, 'Blob');
          if (File) equal(new File([], '', { type }).type, expected, 'File');
          equal(new Blob([], { type: 'x/y' }).slice(0, 0, type).type, expected, 'slice');
        });
      });
    });

    describe('endings', { link: '#convert-line-endings-to-native' }, () => {
      const mixed = 'a\nb\rc\r\nd\n\re\r\r\nf\u2028\x85';
      const nativeText = (parts) => textOf(new Blob(parts, { endings: 'native' }));

      it('are kept by default and when transparent', async () => {
        for (const endings of [undefined, 'transparent']) equal(await textOf(new Blob([mixed], { endings })), mixed);
      });

      it("become the platform's own when native", async () => {
        const ending = await nativeText(['\n']);
        ok(ending === '\n' || ending === '\r\n', 'a line ends in LF or CRLF');
        const platform = (globalThis.process || globalThis.navigator || {}).platform;
        if (platform) equal(ending, /^win/i.test(platform) ? '\r\n' : '\n');
        equal(await nativeText([mixed]), 'a|b|c|d||e||f\u2028\x85'.replace(/\|/g, ending));
      });

      it('are converted in each part alone', async () => {
        equal(await nativeText(['\r', '\n']), await nativeText(['\n\n']));
      });

      it('are converted in strings only', async () => {
        equal(await nativeText([utf8('\r|\n|\r\n'), new Blob(['|\r|\n'])]), '\r|\n|\r\n|\r|\n');
      });

      it('take no other value', () => {
        ['', 'Native', 'native ', null, 0, {}].forEach((endings) => throws(() => new Blob([], { endings }), TypeError));
      });
    });
  });
};
