// The browser builds lean on the host's decoders. Where one is wrong or missing, they give the right text or an error.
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

const hosts = {
  'right decoders': RightDecoder,
  "Node's decoders, some of which are wrong in Node 20": TextDecoder,
  'a wrong character in an index': spoiled((text, encoding) =>
    encoding.startsWith('utf-') ? text : text.replace(/[\u05ba\u20ac\u4e2d]/g, '\ufffd'),
  ),
  'decoders that drop U+FEFF and U+FFFD': spoiled((text) => text.replace(/[\ufeff\ufffd]/g, '')),
  'no decoders': undefined,
};

const bundleOf = (file) =>
  buildSync({ entryPoints: [file], bundle: true, write: false, globalName: 'FileAPIPolyfill' }).outputFiles[0].text;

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

const samples = ENCODINGS.filter(([name]) => name !== 'replacement').map(([name, hex]) => {
  const encoding = name.toLowerCase();
  const bytes = sampleOf(encoding, hex);
  return { encoding, bytes, expected: new RightDecoder(encoding).decode(bytes) };
});

for (const [file, { load = (path) => fs.readFileSync(path, 'utf8'), mayRefuse, advice }] of Object.entries(builds)) {
  describe(`${file} gives no wrong text on a host with`, function () {
    this.timeout(120_000);
    for (const [title, Decoder] of Object.entries(hosts)) {
      it(title, () => {
        const globals = { TextDecoder: Decoder, TextEncoder, DOMException, EventTarget, Event, setTimeout };
        // A function's variables, because a context's globals are slow to reach.
        const { Blob, FileReaderSync } = runInNewContext(
          `(function (Uint8Array, Uint16Array, String, Math) {
            ${load(`${root}/dist/${file}`)}
            return FileAPIPolyfill;
          })(Uint8Array, Uint16Array, String, Math)`,
          globals,
        );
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
