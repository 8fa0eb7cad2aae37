// Random trees of construct and slice, against a plain byte array.
import fc from 'fast-check';
import { equal, equalBytes } from '../harness/assert.js';
import { concat, pattern } from '../harness/data.js';
import { chunksOf } from '../harness/reading.js';
import { equalBinary, equalDataURL, equalText, utf8Text } from './results.js';

const character = fc.constantFrom(...'a\0\r\n\xe9\u20ac\ufeff\u{1f600}', '\ud83d', '\ude00');
const text = fc.record({
  kind: fc.constant('text'),
  piece: fc.string({ unit: character, maxLength: 6 }),
  times: fc.constantFrom(1, 1, 1, 40, 6000),
});
const buffer = fc.record({
  kind: fc.constantFrom('ArrayBuffer', 'Uint8Array', 'Int16Array', 'Float64Array', 'DataView'),
  skipped: fc.nat(20),
  length: fc.oneof({ weight: 3, arbitrary: fc.nat(24) }, fc.integer({ min: 10000, max: 90000 })),
});
// A share of the size lands inside large blobs, where a small integer would stay near an end.
const offset = fc.oneof(
  fc.constant(undefined),
  fc.integer({ min: -12, max: 12 }),
  fc.record({ percent: fc.integer({ min: -110, max: 110 }) }),
);
const { blob: tree } = fc.letrec((tie) => ({
  part: fc.oneof({ maxDepth: 4, depthIdentifier: 'tree' }, text, buffer, tie('blob')),
  blob: fc.record({
    kind: fc.constantFrom('Blob', 'File'),
    parts: fc.array(tie('part'), { maxLength: 5 }),
    slices: fc.array(fc.tuple(offset, offset), { maxLength: 2 }),
  }),
}));

/** Long enough for a Blob to be shared as a part, where a short one is copied. */
const LEAF = 1000;
// Adds a slice of an earlier Blob at one end of the latest.
const splice = fc.record({ other: fc.nat(), isFirst: fc.boolean(), from: fc.nat(), to: fc.nat(8 * LEAF) });

function buildText({ piece, times }) {
  const value = piece.repeat(times);
  return { value, bytes: new TextEncoder().encode(value) };
}

function buildBuffer({ kind, skipped, length }) {
  const width = globalThis[kind].BYTES_PER_ELEMENT ?? 1;
  const [start, count] = [skipped * width, Math.floor(length / width)];
  const backing = pattern(start + count * width + 8);
  const bytes = backing.slice(start, start + count * width);
  const value = kind === 'ArrayBuffer' ? bytes.slice().buffer : new globalThis[kind](backing.buffer, start, count);
  return { value, bytes };
}

function buildBlob({ kind, parts, slices }, { Blob, File }) {
  const built = parts.map((part) => build(part, { Blob, File }));
  const values = built.map((part) => part.value);
  let value = kind === 'File' ? new File(values, 'name') : new Blob(values);
  let bytes = concat(built.map((part) => part.bytes));
  // The Blob must have made its own copy.
  values.filter(ArrayBuffer.isView).forEach((view) => new Uint8Array(view.buffer).fill(255));
  for (const offsets of slices) {
    const range = offsets.map((at) => (typeof at === 'object' ? Math.trunc((bytes.length * at.percent) / 100) : at));
    value = value.slice(...range);
    bytes = bytes.slice(...range);
  }
  return { value, bytes };
}

function build(node, api) {
  if (node.kind === 'text') return buildText(node);
  return node.parts ? buildBlob(node, api) : buildBuffer(node);
}

async function readThroughViews(blob, viewSize) {
  const reader = blob.stream().getReader({ mode: 'byob' });
  const chunks = [];
  for (;;) {
    const { done, value } = await reader.read(new Uint8Array(viewSize));
    if (done) return concat(chunks);
    chunks.push(value);
  }
}

export default ({ describe, it, api, seed, bytesOf }) => describe('Trees of construct and slice', () => {
  const holds = (title, check) => it(title, () => fc.assert(
    fc.asyncProperty(tree, async (node) => {
      const { value, bytes } = build(node, api);
      await check(value, bytes);
    }),
    { seed, numRuns: 200, includeErrorInReport: true },
  ));

  holds('have the size and the bytes of the array', async (blob, bytes) => {
    equal(blob.size, bytes.length);
    equalBytes(await blob.bytes(), bytes);
    equalBytes(new Uint8Array(await blob.arrayBuffer()), bytes);
  });

  holds('stream its bytes', async (blob, bytes) => {
    equalBytes(concat(await chunksOf(blob.stream())), bytes);
    equalBytes(await readThroughViews(blob, Math.ceil(bytes.length / 7) + 1), bytes);
  });

  holds('decode to its text', async (blob, bytes) => {
    const expected = utf8Text(bytes);
    equalText(await blob.text(), expected);
    equalText((await chunksOf(blob.textStream())).join(''), expected);
  });

  holds('give its bytes to both readers', async (blob, bytes) => {
    equalBytes(await bytesOf(blob), bytes);
    const reader = new api.FileReaderSync();
    equalBinary(reader.readAsBinaryString(blob), bytes);
    equalDataURL(reader.readAsDataURL(blob), bytes);
  });

  it('keep their bytes when they grow deep on either side', () => fc.assert(
    fc.asyncProperty(fc.array(splice, { minLength: 60, maxLength: 60 }), async (splices) => {
      const leaf = pattern(LEAF);
      const made = [{ blob: new api.Blob([leaf]), bytes: leaf }];
      for (const { other, isFirst, from, to } of splices) {
        const [last, { blob, bytes }] = [made.at(-1), made[other % made.length]];
        const start = from % bytes.length;
        const range = [start, start + LEAF + to];
        const parts = [{ blob: blob.slice(...range), bytes: bytes.subarray(...range) }, last];
        if (!isFirst) parts.reverse();
        const all = (key) => parts.map((part) => part[key]);
        made.push({ blob: new api.Blob(all('blob')), bytes: concat(all('bytes')) });
      }
      equalBytes(await made.at(-1).blob.bytes(), made.at(-1).bytes);
    }),
    { seed, numRuns: 30, includeErrorInReport: true },
  ));
});
