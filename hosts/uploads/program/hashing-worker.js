import { createHash } from 'node:crypto';
import { parentPort } from 'node:worker_threads';

parentPort.on('message', async (blob) => {
  try {
    parentPort.postMessage({ hash: createHash('sha256').update(await blob.bytes()).digest('hex') });
  } catch (error) {
    parentPort.postMessage({ error: `${error}` });
  }
});
