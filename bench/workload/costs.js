// What the package costs beside the host's own way of doing the same. Each job gets a new process or browser.
// Either two implementations, its `sides`, each measure a `value`, or ours measures both a `value` and its `base`.
import { Wrong, checkResult } from './checks.js';
import { MiB, lines, randomBytes, utf8Text } from './data.js';
import { read } from './jobs.js';
import { bestOf, nextTask, timeInTurns } from './timing.js';

export const chosenBytes = () => randomBytes(64 * MiB);

function hostBuffer(blob, expected, { FileReader }) {
  return timeInTurns(() => read(FileReader, 'readAsArrayBuffer', blob), () => blob.arrayBuffer(), expected);
}

function smallHostFiles() {
  const all = lines(500 * 6);
  const expected = Array.from({ length: 500 }, (_, i) => all.slice(i * 6, (i + 1) * 6).join(''));
  return { files: expected.map((text, i) => new File([text], `${i}.txt`, { type: 'text/plain' })), expected };
}

/** Times `loop`, which must give `expected`. */
async function timeLoop(loop, expected) {
  const value = await bestOf(() => {
    const start = performance.now();
    const result = loop();
    const ms = performance.now() - start;
    if (result !== expected) throw new Wrong(`the loop gave ${result}, not ${expected}`);
    return ms;
  });
  return { value };
}

/** The longest wait between two messages that the page posts to itself while `work` goes on. */
async function longestTask(work) {
  const { port1, port2 } = new MessageChannel();
  let longest = 0;
  let last = performance.now();
  const mark = () => (longest = Math.max(longest, -last + (last = performance.now())));
  port1.onmessage = () => port2.postMessage(mark());
  port2.postMessage(0);
  const result = await work();
  mark();
  port1.close();
  return { longest, result };
}

const forced = { against: 'No package', sides: ['forced', 'native'] };

export const costs = {
  hostBuffer: {
    title: '64 MiB Blob',
    against: '`arrayBuffer()`',
    measure(api) {
      const bytes = randomBytes(64 * MiB);
      return hostBuffer(new Blob([bytes]), bytes, api);
    },
  },
  hostChosen: {
    title: '64 MiB chosen file',
    against: '`arrayBuffer()`',
    host: 'chromium',
    measure: (api) => hostBuffer(document.querySelector('input').files[0], chosenBytes(), api),
  },
  hostText: {
    title: '23 MiB of text',
    against: '`text()`',
    measure({ FileReader }) {
      const { text, bytes } = utf8Text(23 * MiB);
      const blob = new Blob([bytes]);
      return timeInTurns(() => read(FileReader, 'readAsText', blob), () => blob.text(), [text]);
    },
  },
  hostSmallAtOnce: {
    title: '500 files at once',
    against: '`text()`',
    measure({ FileReader }) {
      const { files, expected } = smallHostFiles();
      const all = (readOne) => () => Promise.all(files.map(readOne));
      return timeInTurns(all((file) => read(FileReader, 'readAsText', file)), all((file) => file.text()), expected);
    },
  },
  hostSmall: {
    title: '500 in turn',
    // FileReader must end in a task, and in turn no two reads can share one.
    against: '`text()` and a task',
    measure({ FileReader }) {
      const { files, expected } = smallHostFiles();
      const each = (readOne) => async () => {
        const texts = [];
        for (const file of files) texts.push(await readOne(file));
        return texts;
      };
      const ours = each((file) => read(FileReader, 'readAsText', file));
      return timeInTurns(ours, each((file) => file.text().then(nextTask)), expected);
    },
  },
  longestTask: {
    title: 'Longest task, 256 MiB of text',
    against: "Chromium's reader",
    host: 'chromium',
    sides: ['ours', 'native'],
    async measure({ FileReader }) {
      const { text, bytes } = utf8Text(4 * MiB);
      const blob = new Blob(Array(64).fill(new Blob([bytes])));
      const { longest, result } = await longestTask(() => read(FileReader, 'readAsText', blob));
      checkResult([result], [text.repeat(64)]);
      return { value: longest };
    },
  },
  forceInstanceof: {
    title: 'Force: a million failing `instanceof`',
    ...forced,
    measure() {
      const values = [{}, [], 'text', 1, null, new Uint8Array(1), new Date(), new Map()];
      return timeLoop(() => {
        let others = 0;
        for (let i = 0; i < 1e6; i++) if (!(values[i & 7] instanceof Blob)) others++;
        return others;
      }, 1e6);
    },
  },
  forceMake: {
    title: 'Force: 2,000 blobs',
    ...forced,
    measure() {
      const parts = ['x'.repeat(100), new Uint8Array(100)];
      return timeLoop(() => {
        let size = 0;
        for (let i = 0; i < 2000; i++) size += new Blob([parts[i & 1]], { type: 'text/plain' }).size;
        return size;
      }, 200_000);
    },
  },
  forceSlice: {
    title: 'Force: 2,000 slices',
    ...forced,
    measure() {
      const blob = new Blob([randomBytes(MiB)]);
      return timeLoop(() => {
        let size = 0;
        for (let i = 0; i < 2000; i++) size += blob.slice(i * 100, i * 100 + 100).size;
        return size;
      }, 200_000);
    },
  },
  forceMemory: {
    title: 'Force: MiB held for 64',
    ...forced,
    host: 'node',
    async measure() {
      const bytes = randomBytes(64 * MiB);
      const resident = async () => {
        globalThis.gc();
        await new Promise((resolve) => setTimeout(resolve, 100));
        return process.memoryUsage.rss() / MiB;
      };
      const before = await resident();
      const blob = new Blob([bytes]);
      const value = (await resident()) - before;
      checkResult([await blob.arrayBuffer()], bytes);
      return { value };
    },
  },
};
