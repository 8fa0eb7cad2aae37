import { barFromStore } from '../bridge/apis/object-urls.js';
import { fromSource } from '../bytes/byte-sequence.js';
import { attach, ownData } from '../file-api/blob-data.js';
import type { Blob } from '../file-api/blob.js';
import { createDOMException } from '../platform/dom-exception.js';
import { illegalInvocation } from '../webidl/interface.js';

function closedError(): DOMException {
  return createDOMException('The Blob has been closed.', 'InvalidStateError');
}

/** What a closed Blob refers to: no bytes, and every read of them fails. Its slices refer to the same. */
const closedBytes = fromSource(
  {
    copy() {
      throw closedError();
    },
    open: () => ({ read: () => Promise.reject(closedError()) }),
  },
  0,
);

const closed = new WeakSet<Blob>();

export function isClosed(blob: Blob): boolean {
  if (!ownData(blob)) throw illegalInvocation('Blob', 'isClosed');
  return closed.has(blob);
}

/** https://www.w3.org/TR/2015/WD-FileAPI-20150421/#close-method */
export function close(blob: Blob): void {
  const data = ownData(blob);
  if (!data) throw illegalInvocation('Blob', 'close');
  closed.add(attach(blob, { bytes: closedBytes, type: data.type }));
  barFromStore(blob);
}
