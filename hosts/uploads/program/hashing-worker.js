import { createHash } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';

async function answer(blob) {
  try {
    parentPort.postMessage({ hash: createHash('sha256').update(await blob.bytes()).digest('hex') });
  } catch (error) {
    parentPort.postMessage({ error: `${error}` });
  }
}

if (workerData) await answer(workerData);
else parentPort.on('message', answer);
