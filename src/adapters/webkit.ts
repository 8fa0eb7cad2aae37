import type { HostAdapter } from '../bridge/adapter.js';
import { hostValue, isBlobOf } from '../host/classes.js';
import { globalScope } from '../platform/runtime.js';

/** WebKit with its readers switched off, as in Lockdown Mode. A worker can still wait for a request to a blob URL. */
export const webkit: HostAdapter = {
  readSync(blob, start, end) {
    const HostBlob = hostValue(globalScope, 'Blob');
    const isWorker = 'importScripts' in globalScope;
    if (!isWorker || !globalScope.XMLHttpRequest || !HostBlob || !isBlobOf(HostBlob, blob)) return undefined;

    const url = URL.createObjectURL((HostBlob.prototype as Blob).slice.call(blob, start, end));
    try {
      const request = new XMLHttpRequest();
      request.open('GET', url, false);
      request.responseType = 'arraybuffer';
      request.send();
      if (request.status !== 200) throw new Error(`a request for its URL was answered with ${request.status}`);
      return request.response as ArrayBuffer;
    } finally {
      URL.revokeObjectURL(url);
    }
  },
};
