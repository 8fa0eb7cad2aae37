// Ways to read a Blob and to watch a FileReader.

export const EVENT_TYPES = ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend'];
export const READ_METHODS = ['readAsArrayBuffer', 'readAsBinaryString', 'readAsText', 'readAsDataURL'];

export function nextEvent(target, type) {
  return new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
}

/** A reader that ignores `{ once: true }` would be kept reading for ever by a listener that starts a read. */
export function onFirst(target, type, listener) {
  let isFirst = true;
  target.addEventListener(type, () => {
    if (!isFirst) return;
    isFirst = false;
    listener();
  });
}

/** Returns an array that grows by `describe(event)` at each of the reader's events. */
export function record(reader, describe = (event) => event.type) {
  const log = [];
  EVENT_TYPES.forEach((type) => reader.addEventListener(type, (event) => log.push(describe(event))));
  return log;
}

export async function chunksOf(stream) {
  const reader = stream.getReader();
  const chunks = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return chunks;
}

export function readingWith({ Blob, FileReader }, native) {
  function read(method, ...args) {
    return new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result);
      reader.onerror = () => reject(reader.error);
      reader[method](...args);
    });
  }

  // Another implementation's Blob is read by its own methods, so that it is not blamed for a faulty or absent reader.
  const readBlob = (blob, ofBlob, ofReader) =>
    (native && (Blob.prototype[ofBlob] || !FileReader) ? Blob.prototype[ofBlob].call(blob) : read(ofReader, blob));

  return {
    read,
    textOf: (blob) => readBlob(blob, 'text', 'readAsText'),
    bytesOf: async (blob) => new Uint8Array(await readBlob(blob, 'arrayBuffer', 'readAsArrayBuffer')),
    /** Gives stray events the time to arrive. Whole reads stand in for a timer, which some engines lack. */
    async settle() {
      for (let i = 0; i < 3; i++) await read('readAsText', new Blob(['settle']));
    },
  };
}

/** Declares the cases of `define(it, read)` twice, as both readers must give the same results. */
export function describeBothReaders({ describe, it, read, FileReaderSync }, title, define) {
  describe(`${title} (FileReader)`, { of: 'FileReader', link: '#packaging-data' }, () => define(it, read));
  describe(`${title} (FileReaderSync)`, { of: 'FileReaderSync', link: '#packaging-data' }, () => {
    define(it, (method, ...args) => new FileReaderSync()[method](...args));
  });
}
