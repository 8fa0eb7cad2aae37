import { builtin } from '../../platform/node-builtins.js';
import type { HostReader } from '../adapters.js';
import { isBlobOf } from '../brands.js';

const workerSource = `
  const { port, signal } = process.getBuiltinModule('worker_threads').workerData;
  const reply = (message, transfer) => {
    port.postMessage(message, transfer);
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  port.on('message', async ({ blob, start, end }) => {
    try {
      const buffer = await blob.slice(start, end).arrayBuffer();
      reply({ buffer }, [buffer]);
    } catch (error) {
      reply({ failure: 'a worker could not read it (' + error.message + ')' });
    }
  });
`;

const WORKER_TIMEOUT_MS = 20_000;

type RangeReader = (blob: object, start: number, end: number) => ArrayBuffer;

interface Reply {
  buffer?: ArrayBuffer;
  failure?: string;
}

let running: RangeReader | undefined;

function startWorker(threads: typeof import('node:worker_threads')): RangeReader {
  const { port1, port2 } = new threads.MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  // The program's own flags and preloads are not for this worker.
  const options = { eval: true, execArgv: [], env: {}, workerData: { port: port2, signal }, transferList: [port2] };
  const worker = new threads.Worker(workerSource, options);
  // A worker that fails shows as the time-out below.
  worker.on('error', () => undefined).unref();

  return (blob, start, end) => {
    Atomics.store(signal, 0, 0);
    port1.postMessage({ blob, start, end });
    Atomics.wait(signal, 0, 0, WORKER_TIMEOUT_MS);
    const reply = threads.receiveMessageOnPort(port1)?.message as Reply | undefined;
    if (reply?.buffer) return reply.buffer;
    if (reply) throw new Error(reply.failure);
    // A late reply must not be taken for the next blob's bytes.
    void worker.terminate();
    running = undefined;
    throw new Error('the worker that reads it did not answer');
  };
}

/** For a runtime that reads its own blobs only by promise: a worker awaits while this thread blocks. */
export function readerInWorker(blob: object): HostReader | undefined {
  const threads = builtin('worker_threads');
  if (!threads || !isBlobOf(builtin('buffer')?.Blob ?? Blob, blob)) return undefined;
  return { read: (start, end) => (running ??= startWorker(threads))(blob, start, end) };
}
