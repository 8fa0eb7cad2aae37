// A job's `run` is what is timed: it makes its Blobs and reads them back, and returns a string, a buffer or a list of
// them. `prepare` gives its input and what is `expected`. `needs` names features, and `probes` test for skipped copies.
// With `isMadeBefore`, the input also has a `blob` of its bytes, so that only the reading is timed.
// `isSmall` marks a job of many small objects, as against a few large buffers.
import { chunksOf, copiesBuffer, copiesChunks, copiesInput } from './checks.js';
import { KiB, MiB, binaryString, lines, randomBytes, split, utf8, utf8Text, windows1252Text } from './data.js';

const dataURLPrefix = 'data:image/png;base64,';
export const diskBytes = () => randomBytes(16 * MiB);

export function read(FileReader, method, ...args) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
    reader[method](...args);
  });
}

// Half come from strings and half from bytes, so that keeping strings as strings does not decide the job.
function smallFiles() {
  const all = lines(2000 * 6);
  const expected = Array.from({ length: 2000 }, (_, i) => all.slice(i * 6, (i + 1) * 6).join(''));
  return { parts: expected.map((text, i) => (i % 2 ? text : utf8(text))), expected };
}

// All reads start at once, so that the peers that wait on timers are not timed on their waiting.
function readFiles(File, parts, readFile) {
  return Promise.all(parts.map((part, i) => readFile(new File([part], `${i}.txt`, { type: 'text/plain' }))));
}

const sameBytes = (bytes) => ({ bytes, expected: bytes });
const sameText = ({ text, bytes }) => ({ text, bytes, expected: [text] });

export const jobs = {
  smallText: {
    title: '2,000 files, `text()`',
    isSmall: true,
    probes: [copiesInput],
    prepare: smallFiles,
    run: ({ File }, { parts }) => readFiles(File, parts, (file) => file.text()),
  },
  smallReader: {
    title: '2,000 files, FileReader',
    isSmall: true,
    needs: ['readAsText'],
    probes: [copiesInput],
    prepare: smallFiles,
    run: ({ File, FileReader }, { parts }) => readFiles(File, parts, (file) => read(FileReader, 'readAsText', file)),
  },
  smallInTurn: {
    title: '100 in turn',
    isSmall: true,
    needs: ['readAsText'],
    prepare() {
      const { parts, expected } = smallFiles();
      return { parts: parts.slice(0, 100), expected: expected.slice(0, 100) };
    },
    async run({ File, FileReader }, { parts }) {
      const texts = [];
      for (const part of parts) texts.push(await read(FileReader, 'readAsText', new File([part], 'a.txt')));
      return texts;
    },
  },
  bytes: {
    title: 'Bytes, `arrayBuffer()`',
    probes: [copiesInput, copiesBuffer],
    prepare: () => sameBytes(randomBytes(16 * MiB)),
    run: ({ Blob }, { bytes }) => new Blob([bytes]).arrayBuffer(),
  },
  text: {
    title: 'String, `text()`',
    prepare: () => sameText(utf8Text(8 * MiB)),
    run: ({ Blob }, { text }) => new Blob([text]).text(),
  },
  lines: {
    title: '100,000 lines',
    probes: [copiesBuffer],
    prepare() {
      const parts = lines(100_000);
      return { parts, expected: utf8(parts.join('')) };
    },
    run: ({ Blob }, { parts }) => new Blob(parts).arrayBuffer(),
  },
  appends: {
    title: '2,000 appends',
    isSmall: true,
    probes: [copiesInput, copiesBuffer],
    prepare() {
      const expected = randomBytes(2000 * KiB);
      return { chunks: split(expected, KiB).map((chunk) => chunk.slice()), expected };
    },
    run({ Blob }, { chunks }) {
      let blob = new Blob([]);
      for (const chunk of chunks) blob = new Blob([blob, chunk]);
      return blob.arrayBuffer();
    },
  },
  slices: {
    title: '256 slices',
    probes: [copiesInput, copiesBuffer],
    prepare: () => sameBytes(randomBytes(16 * MiB)),
    async run({ Blob }, { bytes }) {
      const blob = new Blob([bytes]);
      const buffers = [];
      for (let at = 0; at < blob.size; at += 64 * KiB) buffers.push(await blob.slice(at, at + 64 * KiB).arrayBuffer());
      return buffers;
    },
  },
  stream: {
    title: '`stream()`',
    needs: ['stream'],
    probes: [copiesInput, copiesChunks],
    prepare: () => sameBytes(randomBytes(16 * MiB)),
    run: ({ Blob }, { bytes }) => chunksOf(new Blob([bytes]).stream()),
  },
  utf8: {
    title: 'UTF-8',
    needs: ['readAsText'],
    probes: [copiesInput],
    prepare: () => sameText(utf8Text(8 * MiB)),
    run: ({ Blob, FileReader }, { bytes }) => read(FileReader, 'readAsText', new Blob([bytes])),
  },
  windows1252: {
    title: 'windows-1252',
    needs: ['readAsText'],
    probes: [copiesInput],
    prepare: () => sameText(windows1252Text(8 * MiB)),
    run: ({ Blob, FileReader }, { bytes }) => read(FileReader, 'readAsText', new Blob([bytes]), 'windows-1252'),
  },
  dataURL: {
    title: 'Data URL',
    needs: ['readAsDataURL'],
    probes: [copiesInput],
    prepare() {
      const bytes = randomBytes(8 * MiB);
      return { bytes, expected: [dataURLPrefix + btoa(binaryString(bytes))] };
    },
    run: ({ Blob, FileReader }, { bytes }) => {
      return read(FileReader, 'readAsDataURL', new Blob([bytes], { type: 'image/png' }));
    },
  },
  binaryString: {
    title: 'Binary string',
    needs: ['readAsBinaryString'],
    probes: [copiesInput],
    prepare() {
      const bytes = randomBytes(8 * MiB);
      return { bytes, expected: [binaryString(bytes)] };
    },
    run: ({ Blob, FileReader }, { bytes }) => read(FileReader, 'readAsBinaryString', new Blob([bytes])),
  },
  streamOnly: {
    title: '`stream()`, reading only',
    isMadeBefore: true,
    needs: ['stream'],
    probes: [copiesInput, copiesChunks],
    prepare: () => sameBytes(randomBytes(16 * MiB)),
    run: (api, { blob }) => chunksOf(blob.stream()),
  },
  utf8Only: {
    title: 'UTF-8, reading only',
    isMadeBefore: true,
    needs: ['readAsText'],
    prepare: () => sameText(utf8Text(8 * MiB)),
    run: ({ FileReader }, { blob }) => read(FileReader, 'readAsText', blob),
  },
  binaryStringOnly: {
    title: 'Binary string, reading only',
    isMadeBefore: true,
    needs: ['readAsBinaryString'],
    prepare: () => jobs.binaryString.prepare(),
    run: ({ FileReader }, { blob }) => read(FileReader, 'readAsBinaryString', blob),
  },
  disk: {
    title: 'Disk file',
    host: 'node',
    needs: ['openFile'],
    prepare: ({ diskFile }) => ({ diskFile, expected: diskBytes() }),
    run: async ({ openFile }, { diskFile }) => (await openFile(diskFile)).arrayBuffer(),
  },
};
