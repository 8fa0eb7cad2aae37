// What an installed polyfill mostly does: our FileReader on the host's own blobs, against the host's bare method on the
// same blobs. `limits` are the ratios aimed at, by host.
import { MiB, lines, randomBytes, utf8Text } from './data.js';
import { read } from './jobs.js';

export const chosenBytes = () => randomBytes(64 * MiB);

const toBuffer = { method: 'readAsArrayBuffer', bare: 'arrayBuffer' };
const toText = { method: 'readAsText', bare: 'text' };

function smallFiles() {
  const all = lines(500 * 6);
  const expected = Array.from({ length: 500 }, (_, i) => all.slice(i * 6, (i + 1) * 6).join(''));
  return { blobs: expected.map((text, i) => new File([text], `${i}.txt`, { type: 'text/plain' })), expected };
}

export const hostBlobJobs = {
  hostBuffer: {
    title: '64 MiB to a buffer',
    limits: { chromium: 1.5 },
    ...toBuffer,
    prepare() {
      const expected = randomBytes(64 * MiB);
      return { blobs: [new Blob([expected])], expected };
    },
  },
  hostText: {
    title: '23 MiB to text',
    limits: { chromium: 1.5 },
    ...toText,
    prepare() {
      const { text, bytes } = utf8Text(23 * MiB);
      return { blobs: [new Blob([bytes])], expected: [text] };
    },
  },
  hostSmall: { title: '500 small files, at once', limits: { node: 3 }, ...toText, prepare: smallFiles },
  hostSmallInTurn: {
    title: '500 small files, in turn',
    limits: { node: 3 },
    isInTurn: true,
    ...toText,
    prepare: smallFiles,
  },
  // FileReader must end in a task, and in turn no two reads can share a turn of the event loop.
  hostSmallWithTask: {
    title: '500 small files, in turn, with a task after the bare method',
    host: 'node',
    isInTurn: true,
    after: (result) => new Promise((resolve) => setImmediate(resolve, result)),
    ...toText,
    prepare: smallFiles,
  },
  chosen: {
    title: '64 MiB file chosen in an input, to a buffer',
    host: 'chromium',
    limits: { chromium: 1.5 },
    ...toBuffer,
    prepare: () => ({ blobs: [...document.querySelector('input').files], expected: chosenBytes() }),
  },
};

/** The two ways to do a job, each a function to time. */
export function waysOf({ method, bare, after, isInTurn }, { FileReader }, blobs) {
  const each = (readOne) => async () => {
    if (!isInTurn) return Promise.all(blobs.map(readOne));
    const results = [];
    for (const blob of blobs) results.push(await readOne(blob));
    return results;
  };
  const readBare = after ? (blob) => blob[bare]().then(after) : (blob) => blob[bare]();
  return [each((blob) => read(FileReader, method, blob)), each(readBare)];
}
