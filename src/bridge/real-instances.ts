import { type ByteSequence, Kind } from '../bytes/byte-sequence.js';
import { ownData } from '../file-api/blob-data.js';
import { addInstanceHook, type Creation, hasPlainInstances } from '../file-api/instances.js';
import type { BlobClasses } from '../platform/host-classes.js';
import { attempt } from '../platform/runtime.js';
import type { Patcher } from './adapter.js';
import { hostBlobOf, stretchesOf, toHostParts } from './host-parts.js';

// A native host knows its blobs by an internal slot and ignores their prototype. So there, under force, each new
// instance is a real blob of the host's with our prototype, and every API takes it: unlisted ones and frames' too.

/** A real instance with these bytes, so that slicing and appending copy nothing. */
const backings = new WeakMap<ByteSequence, Blob>();

/** The bytes that the host holds for each real instance. */
const heldBytes = new WeakMap<object, ByteSequence>();

/** Whether the host would get the right result from `blob` as it is. A test can change that, by making it fail. */
export function isRealInstance(blob: object): boolean {
  const bytes = heldBytes.get(blob);
  return bytes !== undefined && bytes === ownData(blob)?.bytes;
}

function makeHostBlob({ data, file, parts, sliceOf }: Creation, { Blob, File }: BlobClasses): Blob | undefined {
  const { bytes, type } = data;
  const whole = sliceOf && backings.get(sliceOf[0]);
  if (whole) return Blob.prototype.slice.call(whole, sliceOf[1], sliceOf[2], type);

  // What is neither in memory nor the host's own would have to be read now.
  const isAtHand = (stretch: ByteSequence): boolean => stretch.kind !== Kind.external || !!hostBlobOf(stretch, Blob);
  const hostParts: BlobPart[] = [];
  for (const part of parts ?? [bytes]) {
    const ready = typeof part === 'string' || part instanceof Uint8Array ? part : backings.get(part);
    if (ready !== undefined) hostParts.push(ready as BlobPart);
    else if (!stretchesOf(part as ByteSequence).every(isAtHand)) return undefined;
    else toHostParts(part as ByteSequence, Blob).forEach((piece) => hostParts.push(piece));
  }
  if (!file) return new Blob(hostParts, { type });
  return File && new File(hostParts, file.name, { type, lastModified: file.lastModified });
}

/** `onOther` is called, now or later, once there is an instance that is not real. */
export function useRealInstances(patches: Patcher, classes: BlobClasses, onOther: () => void): void {
  let hasOthers = hasPlainInstances;
  if (hasOthers) onOther();

  const hook = (blank: object, creation?: Creation): object => {
    const real = creation && attempt(() => makeHostBlob(creation, classes));
    if (!real || real.size !== creation.data.bytes.size) {
      if (!hasOthers) onOther();
      hasOthers = true;
      return blank;
    }
    backings.set(creation.data.bytes, real);
    heldBytes.set(real, creation.data.bytes);
    return Object.setPrototypeOf(real, Object.getPrototypeOf(blank) as object) as object;
  };
  patches.onUndo(addInstanceHook(hook));
}
