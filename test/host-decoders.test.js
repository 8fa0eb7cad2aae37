// The browser builds lean on the host's codecs. Where one is wrong or missing, they give the right text or an error.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { runInNewContext } from 'node:vm';
import { TextDecoder as RightDecoder } from '@exodus/bytes/encoding.js';
import { buildSync } from 'esbuild';
import { ENCODINGS } from '../spec-tests/harness/encodings.js';
import { equalText } from '../spec-tests/properties/results.js';
import { everyByte, root } from './support/helpers.js';

/** A decoder that is right, except that its text goes through `spoil`. */
const spoiled = (spoil) =>
  class extends RightDecoder {
    decode(...args) {
      return spoil(super.decode(...args), this.encoding);
    }
  };

function throwing() {
  throw new Error('This is a stub.');
}

const hosts = {
  'right decoders': RightDecoder,
  "Node's decoders, some of which are wrong in Node 20": TextDecoder,
  'a wrong character in an index': spoiled((text, encoding) =>
    encoding.startsWith('utf-') ? text : text.replace(/[\u05ba\u20ac\u4e2d]/g, '\ufffd'),
  ),
  'decoders that drop U+FEFF and U+FFFD': spoiled((text) => text.replace(/[\ufeff\ufffd]/g, '')),
  'no decoders': undefined,
};

/** The full script has every table, so for it these are as no decoder is. */
const impostors = {
  'a TextDecoder that throws': throwing,
  'a TextDecoder that is an unrelated class': class {},
  'a TextDecoder whose method throws': spoiled(throwing),
  'a TextDecoder that takes every label for UTF-8': class extends RightDecoder {
    constructor(label, options) {
      super('utf-8', options);
    }
  },
};

const readScript = (file) => fs.readFileSync(`${root}/dist/${file}`, 'utf8');

function bundleOf(file) {
  const options = { bundle: true, write: false, globalName: 'FileAPIPolyfill' };
  return buildSync({ entryPoints: [`${root}/dist/${file}`], ...options }).outputFiles[0].text;
}

const isMultiByte = (encoding) => /^(big5|euc-|gb|iso-2022|shift_jis)/.test(encoding);

const builds = {
  'polyfill.min.js': { mayRefuse: isMultiByte, advice: /no correct decoder for .*polyfill\.full\.min\.js/ },
  'polyfill.full.min.js': { mayRefuse: () => false },
  'lite/lite.js': { load: bundleOf, mayRefuse: () => true, advice: /no working .*Use file-api-polyfill/ },
};

const everyPair = new Uint8Array(new Uint32Array(2 ** 16).map((_, pair) => pair | 0x0a0a0000).buffer);

function sampleOf(encoding, hex) {
  const isSingleByte = !isMultiByte(encoding) && !encoding.startsWith('utf-');
  // The last bytes are U+FEFF in UTF-8, which is no mark there.
  return Buffer.concat([Buffer.from(hex, 'hex'), isSingleByte ? everyByte : everyPair, Buffer.from('\ufeff')]);
}

/** Every four of the bytes on each side of the ranges that UTF-8 tells apart, and then a character cut short. */
function utf8Edges() {
  const edges = Buffer.from('7f808f909fa0bfc1c2dfe0e1edeff0f1f4f5', 'hex');
  const { length } = edges;
  const fours = new Uint8Array(4 * length ** 4).map((_, at) => edges[Math.floor(at / 4 / length ** (at % 4)) % length]);
  return Buffer.concat([fours, Buffer.from('f09f98', 'hex')]);
}

const samples = ENCODINGS.filter(([name]) => name !== 'replacement')
  .map(([name, hex]) => [name.toLowerCase(), sampleOf(name.toLowerCase(), hex)])
  .concat([['utf-8', utf8Edges()]])
  .map(([encoding, bytes]) => ({ encoding, bytes, expected: new RightDecoder(encoding).decode(bytes) }));

/** The exports of a script, in a realm that has these globals. `prelude` runs there first. */
function runWith(script, globals, prelude = '') {
  // As parameters, because a context's globals are slow to reach.
  const names = 'Uint8Array, Uint16Array, String, Math';
  const source = `${prelude}; (function (${names}) { ${script}\n return FileAPIPolyfill; })(${names})`;
  return runInNewContext(source, { DOMException, EventTarget, Event, setTimeout, ...globals });
}

for (const [file, { load = readScript, mayRefuse, advice }] of Object.entries(builds)) {
  describe(`${file} gives no wrong text on a host with`, function () {
    this.timeout(120_000);
    for (const [title, Decoder] of Object.entries({ ...hosts, ...(advice && impostors) })) {
      it(title, () => {
        const { Blob, FileReaderSync } = runWith(load(file), { TextDecoder: Decoder, TextEncoder });
        for (const { encoding, bytes, expected } of samples) {
          let text;
          try {
            text = new FileReaderSync().readAsText(new Blob([bytes]), encoding);
          } catch (error) {
            if (Decoder === RightDecoder || !mayRefuse(encoding)) throw error;
            assert.match(error.message, advice);
            continue;
          }
          equalText(text, expected, encoding);
        }
      });
    }
  });
}

describe('polyfill.min.js on a host with no TextEncoder and no toWellFormed', () => {
  it('encodes every code unit, and the pairs on each edge', () => {
    const { Blob, FileReaderSync } = runWith(readScript('polyfill.min.js'), {}, 'delete String.prototype.toWellFormed');
    const units = Array.from({ length: 2 ** 16 }, (_, unit) => String.fromCharCode(unit));
    const text = `${units.join('')}\u{10000}\u{103ff}\u{1f600}\u{10fc00}\u{10ffff}\ud800`;
    const actual = new FileReaderSync().readAsBinaryString(new Blob([text]));
    equalText(actual, Buffer.from(text).toString('latin1'));
  });
});

/** Sets each global codec to `value`. */
const allCodecs = (value) =>
  Object.fromEntries(['TextEncoder', 'TextDecoder', 'atob', 'btoa', 'Buffer'].map((name) => [name, value]));

const codecs = { TextEncoder, TextDecoder, atob, btoa };
const withToBase64 = (body) => `Uint8Array.prototype.toBase64 = function () { ${body} }`;
const rightBase64 = 'btoa(String.fromCharCode(...this))';

/** The globals of each host, and what runs in it first. */
const unusualCodecs = {
  'absent': [{}],
  'stubs that throw': [allCodecs(throwing), withToBase64('throw new Error("This is a stub.")')],
  'unrelated classes': [allCodecs(class {}), withToBase64('return {}')],
  'stubs that do nothing': [allCodecs(function () {})],
  "another realm's": [{ ...codecs, Buffer }, withToBase64(`return ${rightBase64}`)],
  "right, but for an app's own toBase64": [codecs, withToBase64(`return ${rightBase64}.replace(/=/g, '')`)],
  'right, but for an atob that gives UTF-8': [
    { ...codecs, atob: (text) => Buffer.from(text, 'base64').toString() },
    withToBase64(`return ${rightBase64}`),
  ],
  'right, but for an encoder that only counts': [{
    ...codecs,
    TextEncoder: class {
      encodeInto = (text) => ({ read: text.length, written: Buffer.byteLength(text) });
    },
  }],
};

const throwingModule = 'new Proxy({}, { get: () => function () { throw new Error("This is a stub."); } })';
const inNodeBuild = {
  "stubs in Node's modules too": [
    allCodecs(throwing),
    `var process = { getBuiltinModule: (name) => (/buffer|util/.test(name) ? ${throwingModule} : undefined) }`,
  ],
};

for (const file of [...Object.keys(builds), 'ponyfill.cjs']) {
  describe(`${file} reads rightly where the host's codecs are`, () => {
    const { load = readScript, mayRefuse } = builds[file] ?? { load: bundleOf, mayRefuse: () => false };
    const cases = { ...unusualCodecs, ...(builds[file] ? {} : inNodeBuild) };
    for (const [title, [globals, prelude]] of Object.entries(cases)) {
      it(title, () => {
        const { Blob, FileReaderSync } = runWith(load(file), globals, prelude);
        const reader = new FileReaderSync();
        // The lite build has no base64 or UTF-8 decoder of its own.
        const unlessLacking = (name, check) => {
          if (file.startsWith('lite') && globals[name] !== codecs[name]) assert.throws(check, /has no working/);
          else check();
        };
        for (const parts of [['é€😀'], ['Zoë €😀'.repeat(1000)], Array(100).fill('é€😀')]) {
          const [blob, bytes] = [new Blob(parts), Buffer.from(parts.join(''))];
          assert.equal(blob.size, bytes.length);
          equalText(reader.readAsBinaryString(blob), bytes.toString('latin1'));
          unlessLacking('btoa', () => equalText(reader.readAsDataURL(blob).split(',')[1], bytes.toString('base64')));
          unlessLacking('TextDecoder', () => equalText(reader.readAsText(new Blob([bytes])), parts.join('')));
        }
        const legacy = { 'utf-16be': ['4e2d', '中'], 'koi8-r': ['e0', 'Ю'], 'shift_jis': ['9286', '中'] };
        for (const [encoding, [hex, text]] of Object.entries(legacy).filter(([name]) => !mayRefuse(name))) {
          assert.equal(reader.readAsText(new Blob([Buffer.from(hex, 'hex')]), encoding), text);
        }
      });
    }
  });
}
