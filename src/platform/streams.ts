import { streamsLibrary } from './libraries.js';
import { attempt, globalScope } from './runtime.js';

let probed: unknown;
let hasByteStreams = false;

/** The host's ReadableStream if it has byte streams, else the polyfill's. A class installed late is picked up. */
export function readableStreamClass(): typeof ReadableStream {
  const Host = globalScope.ReadableStream;
  if (Host !== probed) {
    probed = Host;
    hasByteStreams = attempt(() => new Host({ type: 'bytes' }).getReader({ mode: 'byob' })) !== undefined;
  }
  return hasByteStreams ? Host : streamsLibrary().ReadableStream;
}
