// Text with an awkward character on each size threshold of the source, against the host's TextEncoder.
import fc from 'fast-check';
import { equal, equalBytes } from '../harness/assert.js';
import { concat } from '../harness/data.js';
import { chunksOf } from '../harness/reading.js';
import { equalBinary, equalDataURL, equalText, foreignBytes, utf8Text } from './results.js';

/** Above this, a threshold concerns what an engine can hold, which test/limits.test.js covers. */
const LARGEST = 2 ** 26;

/** Random inputs for one threshold add up to about this size. */
const BUDGET = 2 ** 19;

// The last is joined here because Deno's parser refuses it as one literal.
const EDGES = ['\u{1f600}', '\xe9', '\u20ac', '\ufeff', '\ud83d', '\ude00', ['\ud83d', '\ude00'].join('\u{1f600}')];

// Their periods are prime, so that bytes from the wrong place show.
const ASCII = String.fromCharCode(...Array.from({ length: 89 }, (_, index) => 33 + index));
const MIXED = `${ASCII}\xe9\u20ac\u{1f600}\u0416\u6771\r\n`;

const encode = (text) => new TextEncoder().encode(text);
const filled = (period, length) => period.repeat(Math.ceil(length / period.length)).slice(0, length);
const pieces = (whole, length) =>
  Array.from({ length: Math.ceil(whole.length / length) }, (_, at) => whole.slice(at * length, (at + 1) * length));

/** Text that is `length` long, in code units, in bytes, or both. */
const heads = {
  ASCII: (length) => filled(ASCII, length),
  units: (length) => filled(MIXED, length),
  bytes(length) {
    const size = encode(MIXED).length;
    return MIXED.repeat(Math.floor(length / size)) + filled(ASCII, length % size);
  },
  'a mark': (length) => `\ufeff${filled(ASCII, length - 3)}`,
};

/** The parts that hold `text`. Some ways cut it at `threshold`, or make that many parts. */
const shapes = {
  string: (text) => [text],
  bytes: (text) => [encode(text)],
  'two strings': (text, threshold) => [text.slice(0, threshold), text.slice(threshold)],
  'a string and bytes': (text, threshold) => [text.slice(0, threshold), encode(text.slice(threshold))],
  'many strings': (text, threshold) => pieces(text, Math.ceil(threshold / 2 ** 13)),
  'many blobs': (text, threshold) => pieces(text, Math.ceil(threshold / 2 ** 8)).map((piece) => ({ blob: piece })),
  'a foreign blob': (text) => [{ foreign: encode(text) }],
  'two foreign blobs': (text, threshold) => pieces(encode(text), threshold).map((piece) => ({ foreign: piece })),
};

const input = fc.record({
  head: fc.constantFrom(...Object.keys(heads)),
  edge: fc.constantFrom(...EDGES),
  // How far before the threshold the edge begins.
  lead: fc.constantFrom(-1, 0, 1, 2, 3, 4),
  tail: fc.constantFrom('', 'z', MIXED),
  shape: fc.constantFrom(...Object.keys(shapes)),
});

/** Left to chance, these could be missed where there is room for few inputs. */
function certainInputs(threshold) {
  const across = (shape, lead, edge = EDGES[0], head = 'ASCII') => ({ head, edge, lead, tail: 'z', shape });
  const few = [across('string', 1), across('bytes', 2), across('a string and bytes', 1), across('a foreign blob', 3)];
  if (threshold > BUDGET) return threshold > LARGEST / 4 ? few.slice(0, 3) : few;
  const more = Object.keys(shapes).map((shape) => across(shape, 1));
  if (threshold > BUDGET / 8) return [...more, across('bytes', 0, '\ufeff')];
  return [...more, across('many strings', 1, '\u20ac', 'units'), ...EDGES.flatMap((edge) => [
    across('string', 0, edge), across('string', 1, edge), across('bytes', 0, edge), across('bytes', 1, edge),
  ])];
}

export default ({ describe, it, seed, thresholds, Blob, read, textOf }) => describe('Text across the size', () => {
  async function check(threshold, { head, edge, lead, tail, shape }) {
    const parts = shapes[shape](heads[head](threshold - lead) + edge + tail, threshold);
    const blob = new Blob(parts.map((part) => {
      if (part.foreign) return foreignBytes(part.foreign);
      return part.blob ? new Blob([part.blob]) : part;
    }));
    const encoded = parts.map((part) => part.foreign ?? part.blob ?? part).map((part) => {
      return typeof part === 'string' ? encode(part) : part;
    });
    const bytes = encoded.length === 1 ? encoded[0] : concat(encoded);

    equal(blob.size, bytes.length, 'size');
    equalBytes(await blob.bytes(), bytes, 'bytes()');
    for (const range of [[-4], [threshold - 5, threshold + 1], [threshold - 1, threshold + 9]]) {
      equalBytes(await blob.slice(...range).bytes(), bytes.slice(...range), `slice(${range})`);
    }
    const text = utf8Text(bytes);
    equalText(await textOf(blob), text, 'readAsText');
    if (threshold > LARGEST / 4) return;

    equalText(await blob.text(), text, 'text()');
    equalText(await blob.slice(1).text(), utf8Text(bytes.subarray(1)), 'slice(1).text()');
    equalBytes(concat(await chunksOf(blob.stream())), bytes, 'stream()');
    equalText((await chunksOf(blob.textStream())).join(''), text, 'textStream()');
    equalBinary(await read('readAsBinaryString', blob), bytes);
    equalDataURL(await read('readAsDataURL', blob), bytes);
  }

  thresholds.filter((threshold) => threshold <= BUDGET).forEach((threshold) => {
    const examples = certainInputs(threshold).map((example) => [example]);
    const numRuns = examples.length + Math.min(20, Math.floor(BUDGET / threshold));
    it(String(threshold), () => fc.assert(
      fc.asyncProperty(input, (generated) => check(threshold, generated)),
      { seed: seed + threshold, examples, numRuns, includeErrorInReport: true },
    ));
  });

  // A case for each input, so that none comes near a runner's time limit.
  thresholds.filter((threshold) => threshold > BUDGET && threshold <= LARGEST).forEach((threshold) => {
    certainInputs(threshold).forEach((one) => it(`${threshold}, in ${one.shape}`, () => check(threshold, one)));
  });
});
