// The file that every case sends, and the checks that it arrived.
import { equal, equalBytes, ok } from '../../../spec-tests/harness/assert.js';
import { pattern } from '../../../spec-tests/harness/data.js';

export const BYTES = pattern(70001);
export const NAME = 'caf\xe9.bin';
export const TYPE = 'application/x-sample';
export const DATE = 1234567890000;

/** Several parts and a slice, so that a conversion that takes only the first, or all of a source, shows. */
export function sampleFile({ Blob, File }) {
  const parts = [BYTES.slice(0, 3), new Blob([BYTES]).slice(3, 50000), BYTES.slice(50000)];
  return new File(parts, NAME, { type: TYPE, lastModified: DATE });
}

export async function checkBlob(blob) {
  ok(blob instanceof Blob, 'instanceof Blob');
  equalBytes(new Uint8Array(await blob.arrayBuffer()), BYTES);
}

export async function checkFile(file) {
  ok(file instanceof File, 'instanceof File');
  equal([file.name, file.type, file.lastModified], [NAME, TYPE, DATE]);
  await checkBlob(file);
}

export async function checkBody(message) {
  equal(message.headers.get('content-type'), TYPE);
  equalBytes(new Uint8Array(await message.arrayBuffer()), BYTES);
}

export async function checkRange(file) {
  const response = await fetch(URL.createObjectURL(file), { headers: { range: 'bytes=2-4' } });
  equal([response.status, response.headers.get('content-range')], [206, `bytes 2-4/${BYTES.length}`]);
  equalBytes(new Uint8Array(await response.arrayBuffer()), BYTES.subarray(2, 5));
}

/** Resolves to the next event of `type`, and rejects at an `error` event. */
export function eventOf(target, type) {
  return new Promise((resolve, reject) => {
    target.addEventListener(type, resolve, { once: true });
    target.addEventListener('error', (event) => reject(target.error ?? new Error(event.message ?? 'error event')));
  });
}

export async function newFrame() {
  const frame = document.createElement('iframe');
  frame.src = '/empty.html';
  await eventOf(document.body.appendChild(frame), 'load');
  return frame.contentWindow;
}

export function newFileInput() {
  const form = document.body.appendChild(document.createElement('form'));
  form.innerHTML = '<input type="file" name="upload" multiple required>';
  return form.firstChild;
}
