// Every portable case. docs/conformance.md shows how to run them in another host.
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
import { withNeeds } from './harness/needs.js';
import { readingWith } from './harness/reading.js';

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
 * Declares the cases with a runner's `describe` and `it`.
 *
 * - `api`: the ponyfill's exports, or the host's own classes together with `native: true`.
 * - `host.evaluateInNewRealm(source)`, optional: the value of an expression in another realm.
 * - `host.collectReportedErrors(action)`, optional: awaits `action()` and resolves to the exceptions that the host
 *   reported meanwhile.
 */
export function defineCases({ describe, it, api, host = {}, native = false }) {
  const setting = { api, host, native };
  const context = { ...api, ...readingWith(api), ...setting, describe, it: withNeeds(it, setting) };
  sections.forEach((define) => define(context));
}
