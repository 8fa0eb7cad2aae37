// Every encoding against independent decoders, which have their own copies of the standard's indexes.
import { createMultibyteDecoder } from '@exodus/bytes/multi-byte.js';
import { TextDecoder as Reference } from '@kayahr/text-encoding';
import '@kayahr/text-encoding/encodings';
import fc from 'fast-check';
import { MIMEType } from 'whatwg-mimetype';
import { equal, ok, rejects } from '../harness/assert.js';
import { concat, fromHex, pattern } from '../harness/data.js';
import { ENCODINGS } from '../harness/encodings.js';
import { equalText, foreignBytes } from './results.js';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const names = ENCODINGS.map(([name]) => name.toLowerCase());
const multiByte = names.filter((name) => /^(big5|euc-|gb|iso-2022|shift_jis|utf-)/.test(name));
const singleByte = names.filter((name) => name !== 'replacement' && !multiByte.includes(name));

const reference = (bytes, encoding) => new Reference(encoding, { ignoreBOM: true }).decode(bytes);

function expected(bytes, encoding) {
  // In these two, `Reference` counts some errors otherwise than the standard does.
  return encoding.endsWith('-jp') ? createMultibyteDecoder(encoding, true)(bytes) : reference(bytes, encoding);
}

function isWellFormed(bytes, encoding) {
  try {
    if (encoding.endsWith('-jp')) createMultibyteDecoder(encoding)(bytes);
    else new Reference(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Every sequence with one byte from each list, each followed by `after`. */
function everySequence(lists, after = [0x0a]) {
  const extend = (starts, list) => starts.flatMap((start) => list.map((byte) => [...start, byte]));
  return new Uint8Array(lists.reduce(extend, [[]]).flatMap((sequence) => [...sequence, ...after]));
}

/** The bytes on each side of the ranges that decoders tell apart, and whole characters and escapes. */
const ALPHABETS = {
  utf8: '00 7f 80 8f 90 9f a0 bf c0 c1 c2 df e0 e1 ed ef f0 f1 f4 f5 ff efbbbf efbfbd f09f9880',
  utf16: '00 41 d7 d8 db dc df e0 fd fe ff fdff fffd 3dd800de d83dde00',
  iso: '1b 24 28 40 42 49 4a 0e 0f 20 21 5c 5f 60 7e 7f 80 1b2842 1b284a 1b2849 1b2440 1b2442 1b24423021',
  other: '00 2f 30 39 3a 3f 40 41 7e 7f 80 81 8e 8f 9f a0 a1 b0 df e0 fc fd fe ff 8862 88a5 8fb0a1 81308130 ' +
    '8431a437 8431a439 8431a530 8f39fe39 90308130 e3329a35 e3329a36',
};

function alphabetOf(encoding) {
  const name = { 'utf-8': 'utf8', 'utf-16le': 'utf16', 'utf-16be': 'utf16', 'iso-2022-jp': 'iso' }[encoding];
  return ALPHABETS[name ?? 'other'].split(' ');
}

/** Two letters come first, so that no input begins with a byte order mark. */
const START = fromHex('4141');

function shortInput(encoding, maxLength = 8) {
  const sequences = fc.array(fc.constantFrom(...alphabetOf(encoding)), { minLength: 1, maxLength });
  return sequences.map((hex) => concat([START, START, fromHex(hex.join(''))]));
}

export default ({ describe, it, seed, thresholds, refuses, Blob, read, readAsText }) => describe('Decoding', () => {
  async function readsAs(blob, encoding, text, note) {
    const reading = read('readAsText', blob, encoding);
    if (encoding !== refuses || !text.includes('\ufffd')) return equalText(await reading, text, note);
    const { message } = await rejects(reading, 'NotReadableError', note);
    return ok(message.includes(`${encoding} decoder`), message);
  }

  async function check(encoding, bytes) {
    const input = concat([START, bytes]);
    await readsAs(new Blob([input]), encoding, expected(input, encoding), encoding);
  }

  describe('every byte, alone and after a run of ASCII, in', () => singleByte.forEach((encoding) => {
    it(encoding, async () => {
      const characters = expected(new Uint8Array(range(0, 255)), encoding);
      for (const byte of range(0, 255)) {
        const blob = new Blob([concat([new Uint8Array(16), [byte]])]);
        const texts = await Promise.all([blob.slice(16), blob].map((part) => read('readAsText', part, encoding)));
        equal(texts, [characters[byte], '\0'.repeat(16) + characters[byte]], `byte ${byte}`);
      }
      await check(encoding, pattern(1000).map((byte) => byte + 5));
    });
  }));

  describe('every pair of bytes in', () => multiByte.forEach((encoding) => {
    const pairs = (after) => everySequence([range(0, 255), range(0, 255)], after);
    if (encoding === 'iso-2022-jp') it(encoding, () => check(encoding, pairs([...fromHex('0a 1b2442')])));
    else it(encoding, () => check(encoding, pairs(encoding.startsWith('utf-16') ? [] : undefined)));
  }));

  it("EUC-JP's two indexes", async () => {
    const row = range(0xa1, 0xfe);
    await check('euc-jp', everySequence([[0x8f], row, range(0, 255)]));
    // Where `Reference` finds a character, it is a second opinion on the index.
    const bytes = concat([everySequence([row, row]), everySequence([[0x8f], row, row])]);
    const characters = (text) => text.split('\n').map((line) => (line.includes('\ufffd') ? '' : line)).join('\n');
    const text = await read('readAsText', new Blob([bytes]), 'euc-jp');
    equalText(characters(text), characters(reference(bytes, 'euc-jp')));
  });

  it("gb18030's ranges", () => {
    const digits = range(0x30, 0x39);
    return check('gb18030', everySequence([[...range(0x81, 0x84), 0x90, 0xe3], digits, range(0x81, 0xfe), digits], []));
  });

  describe('with a chunk that ends at each byte, in', () => multiByte.forEach((encoding) => {
    it(encoding, () => fc.assert(
      fc.asyncProperty(shortInput(encoding), async (bytes) => {
        const cuts = range(4, bytes.length).map((cut) => [bytes.subarray(0, cut), bytes.subarray(cut)]);
        const ways = [...cuts, Array.from(bytes, (byte) => Uint8Array.of(byte))];
        const text = expected(bytes, encoding);
        await Promise.all(ways.map((chunks) => {
          const note = `chunks of ${chunks.map((chunk) => chunk.length)}`;
          return readsAs(new Blob(chunks.map(foreignBytes)), encoding, text, note);
        }));
      }),
      { seed, numRuns: 100, includeErrorInReport: true },
    ));
  }));

  describe('every two of those sequences, a byte to a chunk, in', () => multiByte.forEach((encoding) => {
    it(encoding, async () => {
      const alphabet = alphabetOf(encoding);
      for (const first of alphabet) {
        const bytes = concat([START, fromHex(alphabet.map((second) => first + second).join('0a0a'))]);
        const blob = new Blob(Array.from(bytes, (byte) => foreignBytes(Uint8Array.of(byte))));
        await readsAs(blob, encoding, expected(bytes, encoding), `after ${first}`);
      }
    });
  }));

  describe('with `fatal`, just what a fatal decoder takes, in', () => multiByte.forEach((encoding) => {
    it(encoding, () => fc.assert(
      fc.asyncProperty(shortInput(encoding, 3), async (bytes) => {
        const text = readAsText(new Blob([bytes]), { encoding, fatal: true });
        if (isWellFormed(bytes, encoding)) equalText(await text, expected(bytes, encoding));
        else await rejects(text, encoding === refuses ? 'NotReadableError' : TypeError);
      }),
      { seed, numRuns: 100, includeErrorInReport: true },
    ));
  }));

  it('with `fallback`, as UTF-8 or wholly as the other encoding', () => fc.assert(
    fc.asyncProperty(shortInput('utf-8', 3), async (bytes) => {
      const encoding = isWellFormed(bytes, 'utf-8') ? 'utf-8' : 'windows-1252';
      equalText(await readAsText(new Blob([bytes]), { fallback: 'windows-1252' }), expected(bytes, encoding));
    }),
    { seed, numRuns: 200, includeErrorInReport: true },
  ));

  describe('a character across each size threshold, in', () => {
    const edges = { 'windows-1255': 'ca80', 'utf-16le': '3dd800de', gb18030: '9439fc36', shift_jis: '93fa' };
    Object.keys(edges).forEach((encoding) => it(encoding, async () => {
      const edge = fromHex(edges[encoding].repeat(2));
      const width = encoding === 'utf-16le' ? 2 : 1;
      const letter = expected(START.subarray(0, width), encoding);
      for (const threshold of thresholds.filter((size) => size <= 2 ** 24)) {
        const count = Math.floor(threshold / width) - 1;
        const blob = new Blob([concat([new Uint8Array(count * width).fill(START[0]), edge])]);
        const text = await read('readAsText', blob, encoding);
        equalText(text, letter.repeat(count) + expected(edge, encoding), `at ${threshold}`);
      }
    }));
  });

  it("takes a type's charset as whatwg-mimetype parses it", () => {
    const token = fc.constantFrom(...';;;=="" \\/x,', 'charset', ';charset=', 'cp1251', ';charset=l1', '"koi8"');
    const essence = fc.constantFrom('a/b', 'a/b;', ' a+1/b.c ;', 'a/b;', 'a /b', 'a/', '/b', 'a');
    const BYTE = fromHex('e0');
    return fc.assert(
      fc.asyncProperty(essence, fc.array(token, { maxLength: 8 }), async (start, tokens) => {
        const type = start + tokens.join('');
        const label = MIMEType.parse(type)?.parameters.get('charset')?.trim();
        const text = await read('readAsText', new Blob([BYTE], { type }));
        equal(text, { cp1251: '\u0430', l1: '\xe0', koi8: '\u042e' }[label] ?? '\ufffd', type);
      }),
      { seed, numRuns: 2000, includeErrorInReport: true },
    );
  });
});
