import type { ByteSequence } from '../bytes/byte-sequence.js';
import { getStream, getTextStream } from './get-stream.js';
import { readAllBytes, readAllText } from './package-data.js';

/** Gives the bytes of `this`, or throws. */
type ThisBytes = () => ByteSequence;

/** A method that returns a promise rejects where another would throw. */
function promising<T>(thisBytes: ThisBytes, read: (bytes: ByteSequence) => T | Promise<T>): Promise<T> {
  try {
    return Promise.resolve(read(thisBytes()));
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

/** https://w3c.github.io/FileAPI/#methodsandparams-blob. They serve any Blob class. */
export const readingMethods = {
  text: (thisBytes: ThisBytes) => promising(thisBytes, readAllText),
  bytes: (thisBytes: ThisBytes) => promising(thisBytes, (bytes) => readAllBytes(bytes, (result) => result)),
  arrayBuffer: (thisBytes: ThisBytes) =>
    promising(thisBytes, (bytes) => readAllBytes(bytes, (result) => result.buffer)),
  stream: (thisBytes: ThisBytes) => getStream(thisBytes()),
  textStream: (thisBytes: ThisBytes) => getTextStream(thisBytes()),
};
