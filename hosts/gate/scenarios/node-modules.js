// Node's own modules, whose classes a program can take without going through the global.
import { commonKinds } from './kinds.js';
import { BYTES, bytesOf, cross, NAME, newBlob, newFile, next, same, table, TEXT, textOf, TYPE } from './tools.js';
import { uses } from './uses.js';

const options = { type: TYPE };

export const nodeKinds = {
  "node:buffer's Blob": ({ load }) => new (load('node:buffer').Blob)([TEXT], options),
  "node:buffer's File": ({ load }) => new (load('node:buffer').File)([TEXT], NAME, options),
  "fs.openAsBlob's Blob": ({ load, fileOnDisk }) => load('node:fs').openAsBlob(fileOnDisk, options),
};

const nodeUses = {
  "instanceof node:buffer's Blob": (blob, { load }) => same(blob instanceof load('node:buffer').Blob, true),
  "part of node:buffer's Blob": async (blob, { load }) =>
    same(await new (load('node:buffer').Blob)([blob]).text(), TEXT),
  "part of node:buffer's File": async (blob, { load }) =>
    same(await new (load('node:buffer').File)([blob], NAME).text(), TEXT),
  async "node:url's blob URL, resolved"(blob, { load }) {
    same(await load('node:buffer').resolveObjectURL(load('node:url').URL.createObjectURL(blob)).text(), TEXT);
  },
  'a blob URL, resolved by node:buffer': async (blob, { load }) =>
    same(await load('node:buffer').resolveObjectURL(URL.createObjectURL(blob)).text(), TEXT),
  'Readable.fromWeb': async (blob, { load }) =>
    same(await load('node:stream/consumers').text(load('node:stream').Readable.fromWeb(blob.stream())), TEXT),
  'Duplex.from': async (blob, { load }) =>
    same(await load('node:stream/consumers').text(load('node:stream').Duplex.from(blob)), TEXT),
  'Buffer.from of its bytes': async (blob, { load }) =>
    same(load('node:buffer').Buffer.from(await blob.arrayBuffer()).toString(), TEXT),
  'util.inspect': (blob, { load }) => same(load('node:util').inspect(blob).includes(`size: ${BYTES.length}`), true),
  async "posted to node:worker_threads' port"(blob, { load, after }) {
    const { port1, port2 } = new (load('node:worker_threads').MessageChannel)();
    after(() => port1.close());
    port1.postMessage({ blob });
    same(await textOf((await next(port2, 'message', 'messageerror')).data.blob), TEXT);
  },
};

const answerWithText = `
  const { parentPort, workerData } = require('node:worker_threads');
  const answer = async ({ blob }) => parentPort.postMessage(await blob.text?.());
  if (workerData) answer(workerData);
  else parentPort.once('message', answer);`;

async function askWorker({ load, after }, workerData, message) {
  const worker = new (load('node:worker_threads').Worker)(answerWithText, { eval: true, workerData });
  after(() => worker.terminate());
  if (message) worker.postMessage(message);
  return (await load('node:events').once(worker, 'message'))[0];
}

const nodeJobs = {
  'a Blob posted to a worker thread': async (host) => same(await askWorker(host, undefined, { blob: newBlob() }), TEXT),
  'a Blob as workerData': async (host) => same(await askWorker(host, { blob: newBlob() }), TEXT),
  "the global Blob is node:buffer's": ({ load }) => same(Blob === load('node:buffer').Blob, true),
  'a Blob of a Buffer': async ({ load }) => same(await textOf(new Blob([load('node:buffer').Buffer.from(TEXT)])), TEXT),
  "a Blob of node:util's encoder's bytes": async ({ load }) =>
    same(await textOf(new Blob([new (load('node:util').TextEncoder)().encode(TEXT)])), TEXT),
  async "stream/consumers' Blob"({ load }) {
    const blob = await load('node:stream/consumers').blob(load('node:stream').Readable.from([TEXT]));
    same([blob instanceof Blob, bytesOf(await new Response(blob).arrayBuffer())], [true, BYTES]);
  },
  async "node:test's mock of a File's method"({ load }) {
    const file = newFile();
    const { mock } = load('node:test').mock.method(file, 'text');
    same([await file.text(), mock.callCount()], [TEXT, 1]);
  },
  "sinon's stub of a File's method"({ load }) {
    const file = newFile();
    load('sinon').stub(file, 'slice').returns('stubbed');
    same(file.slice(), 'stubbed');
  },
  'deepStrictEqual tells Blobs of two sizes apart': ({ load }) =>
    same(load('node:util').isDeepStrictEqual(new Blob(['a']), new Blob(['ab'])), false),
};

export const nodeModules = [
  ...table(nodeJobs),
  ...cross(uses, nodeKinds),
  ...cross(nodeUses, { ...commonKinds, ...nodeKinds }),
];
