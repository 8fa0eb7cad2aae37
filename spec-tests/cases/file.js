import { equal, ok, throws } from '../harness/assert.js';
import { probe, probeDictionary, unconvertible, utf8 } from '../harness/data.js';

export default ({ describe, it, Blob, File, textOf }) => {
  describe('File', { of: 'File', link: '#file-constructor' }, () => {
    it('is a Blob with a name and a date', async () => {
      const file = new File(['a', utf8('b'), new Blob(['c'])], 'Notes.TXT', { type: 'Text/Plain', lastModified: 42 });
      ok(file instanceof Blob, 'a File is a Blob');
      equal([file.name, file.type, file.size, file.lastModified], ['Notes.TXT', 'text/plain', 3, 42]);
      equal(await textOf(file), 'abc');
    });

    // https://wicg.github.io/entries-api/#dom-file-webkitrelativepath
    it('has an empty webkitRelativePath, on its prototype', ['entriesAPI'], () => {
      const file = new File([], 'folder/name', { webkitRelativePath: 'folder/name' });
      equal(file.webkitRelativePath, '');
      equal(new Blob().webkitRelativePath, undefined);
      const { get, enumerable } = Object.getOwnPropertyDescriptor(File.prototype, 'webkitRelativePath');
      ok(enumerable);
      throws(() => get.call(new Blob()), TypeError);
    });

    it('keeps a webkitRelativePath that is assigned, for that file alone', ['polyfill'], () => {
      const file = new File([], 'name');
      file.webkitRelativePath = 'first/name';
      file.webkitRelativePath = 'folder/name';
      equal([file.webkitRelativePath, new File([file], 'name').webkitRelativePath], ['folder/name', '']);
      Object.defineProperty(file, 'webkitRelativePath', { value: 'other/name' });
      equal(file.webkitRelativePath, 'other/name');
    });

    it('requires parts and a name', () => {
      [[], [[]], [undefined, 'n'], [null, 'n'], ['text', 'n']].forEach((a) => throws(() => new File(...a), TypeError));
    });

    it('takes nothing but the bytes from a File part', () => {
      const file = new File([new File(['a'], 'old.txt', { type: 'a/b', lastModified: 1 })], 'new.txt');
      equal([file.name, file.type, file.size], ['new.txt', '', 1]);
      ok(file.lastModified !== 1, "the date is not the part's");
    });

    it('converts line endings as a Blob does', async () => {
      const options = { endings: 'native' };
      equal(await textOf(new File(['a\rb\r\n'], 'n', options)), await textOf(new Blob(['a\nb\n'], options)));
      throws(() => new File([], 'n', { endings: 'crlf' }), TypeError);
    });

    it('takes null, but no other primitive, for options', () => {
      equal(new File([], 'n', null).type, '');
      [1, 'a/b', true].forEach((options) => throws(() => new File([], 'n', options), TypeError));
    });

    it('converts parts, name, inherited options and its own option, in that order', () => {
      const log = [];
      const options = probeDictionary(log, { lastModified: 1, type: '', endings: 'native' });
      new File([probe(log, 'part', '')], probe(log, 'name', ''), options);
      equal(log, ['part', 'name', 'get endings', 'endings', 'get type', 'type', 'get lastModified', 'lastModified']);
    });

    it('counts its arguments before it converts any', () => {
      throws(() => new File([unconvertible(new Error('converted'))]), TypeError);
    });

    describe('name', () => {
      [
        ['may be empty', '', ''],
        ['keeps slashes, spaces and controls', ' a/b\\c:\0\n', ' a/b\\c:\0\n'],
        ['has its lone surrogates replaced', '\udc00\ud83d\ude00\ud800', '\ufffd\ud83d\ude00\ufffd'],
        ['is a string made from undefined', undefined, 'undefined'],
        ['is a string made from null', null, 'null'],
      ].forEach(([title, name, expected]) => it(title, () => equal(new File([], name).name, expected)));

      it('cannot be a symbol', ['Symbol'], () => {
        throws(() => new File([], Symbol('s')), TypeError);
      });
    });

    describe('lastModified', () => {
      const converts = (title, ...rows) => it(title, () => {
        rows.forEach(([lastModified, expected]) => equal(new File([], '', { lastModified }).lastModified, expected));
      });

      converts('may be zero or negative', [0, 0], [-0, 0], [-86400000, -86400000]);
      converts('may be a Date or a numeric string', [new Date(1700000000123), 1700000000123], ['12', 12]);
      converts('is truncated', [1.9, 1], [-1.9, -1], [-0.5, 0]);
      converts('is zero for null and for what is not finite', [null, 0], [NaN, 0], [Infinity, 0], [-Infinity, 0]);
      converts('wraps at 64 bits', [2 ** 64, 0], [2 ** 64 + 4096, 4096], [2 ** 64 - 4096, -4096]);

      it('defaults to the time of construction', () => {
        const before = Date.now();
        const files = [new File([], ''), new File([], '', { lastModified: undefined })];
        const after = Date.now();
        // Browsers blur their clocks by a millisecond or two.
        files.forEach(({ lastModified }) => {
          ok(lastModified >= before - 2 && lastModified <= after + 2, `${lastModified} is near ${before}`);
        });
      });

      it('does not move with the clock', ['timers'], async () => {
        const file = new File([], '');
        const first = file.lastModified;
        await new Promise((resolve) => setTimeout(resolve, 5));
        equal(file.lastModified, first);
      });

      it('cannot be a BigInt', ['BigInt'], () => {
        throws(() => new File([], '', { lastModified: BigInt(1) }), TypeError);
      });
    });
  });
};
