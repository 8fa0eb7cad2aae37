// Every portable case. `file-api-polyfill/conformance`, the command and the page all run these.
import blobConstructor from './cases/blob-constructor.js';
import blobReadMethods from './cases/blob-read-methods.js';
import blobSlice from './cases/blob-slice.js';
import blobStream from './cases/blob-stream.js';
import determiningEncoding from './cases/determining-encoding.js';
import eventHandlers from './cases/event-handlers.js';
import fileList from './cases/file-list.js';
import fileReaderAbort from './cases/file-reader-abort.js';
import fileReaderSync from './cases/file-reader-sync.js';
import file from './cases/file.js';
import packagingData from './cases/packaging-data.js';
import progressEvent from './cases/progress-event.js';
import readErrors from './cases/read-errors.js';
import readOperation from './cases/read-operation.js';
import webIdl from './cases/web-idl.js';
import { collect, declare } from './harness/collect.js';

const sections = [
  blobConstructor,
  blobSlice,
  blobStream,
  blobReadMethods,
  file,
  fileList,
  readOperation,
  eventHandlers,
  fileReaderAbort,
  packagingData,
  determiningEncoding,
  progressEvent,
  fileReaderSync,
  readErrors,
  webIdl,
];

/**
 * The cases, as a list. index.d.ts has the types.
 *
 * - `api`: the ponyfill's exports, or any implementation's classes together with `native: true`.
 * - `host`: the optional hooks of `ConformanceHost`, in src/conformance/types.ts.
 */
export function listCases({ api, host = {}, native = false }) {
  return collect(sections, { api, host, native });
}

/** Declares the cases with a runner's `describe` and `it`. */
export function defineCases({ describe, it, ...setting }) {
  declare(listCases(setting), { describe, it });
}
