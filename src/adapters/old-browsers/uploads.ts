import type { Patches } from '../../host/patches.js';
import { readAllSync } from '../../bytes/sequence-reader.js';
import { ownData } from '../../file-api/blob-data.js';
import { createDOMException } from '../../platform/dom-exception.js';

// A browser with only a BlobBuilder sends a built blob as no bytes at all, or as "[object Blob]", and reports nothing.

function cannotCarry(api: string): DOMException {
  const message = `${api}: this browser cannot send a Blob made by a script. Pass it to XMLHttpRequest's send().`;
  return createDOMException(message, 'NotSupportedError');
}

/** Has XMLHttpRequest send our blobs as buffers, and the APIs that have no such way refuse them. */
export function guardUploads(patches: Patches): void {
  const { FormData, WebSocket, XMLHttpRequest } = patches.target;
  const typed = new WeakSet<object>();

  patches.wrap(XMLHttpRequest?.prototype, 'open', (call, args, request) => {
    typed.delete(request as object);
    return call(args);
  });
  patches.wrap(XMLHttpRequest?.prototype, 'setRequestHeader', (call, args, request) => {
    call(args);
    if (/^content-type$/i.test(String(args[0]))) typed.add(request as object);
  });
  patches.wrap(XMLHttpRequest?.prototype, 'send', (call, args, self) => {
    const data = ownData(args[0]);
    if (!data) return call(args);
    const request = self as XMLHttpRequest;
    const { buffer } = readAllSync(data.bytes);
    if (data.type && !typed.has(request)) request.setRequestHeader('Content-Type', data.type);
    return call([buffer]);
  });

  patches.wrap(FormData?.prototype, 'append', (call, args) => {
    if (ownData(args[1])) throw cannotCarry('FormData.append');
    return call(args);
  });
  patches.wrap(WebSocket?.prototype, 'send', (call, args) => {
    if (ownData(args[0])) throw cannotCarry('WebSocket.send');
    return call(args);
  });
}
