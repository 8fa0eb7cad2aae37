import { type ByteSequence, Kind } from '../../bytes/byte-sequence.js';
import { ownData } from '../../file-api/blob-data.js';
import { File as OurFile } from '../../file-api/file.js';
import { type Creation, instances } from '../../file-api/instances.js';
import type { BlobClasses } from '../../host/adapters.js';
import { isWrittenInJS } from '../../host/brands.js';
import { attempt } from '../../platform/runtime.js';
import { createSlot } from '../../platform/slot.js';
import type { Extension } from '../extensions.js';
import { hostBlobOf, segmentsOf, toHostParts } from './copy.js';

// Most hosts know their blobs by an internal slot and ignore their prototype. So there, under force, each new
// instance is a real blob of the host's with our prototype, and every API takes it: unlisted ones and frames' too.

/** A real instance with these bytes, and the host's class of it, so that slicing and appending copy nothing. */
const backings = createSlot<[Blob, typeof Blob]>();

/** The bytes that the host holds for each real instance. */
const heldBytes = createSlot<ByteSequence>();

/** A host in JavaScript keeps all in memory, where a test may have made a huge file of one part many times over. */
const MOST_BYTES_IN_JS = 2 ** 28;

export const isMadeByHost = (instance: object): boolean => heldBytes.get(instance) !== undefined;

/** Whether the host would get the right result from `blob` as it is. A test can change that, by making it fail. */
export function isRealInstance(blob: object): boolean {
  return isMadeByHost(blob) && heldBytes.get(blob) === ownData(blob)?.bytes;
}

/** Whether the host still takes a blob of its own that has our prototype. */
export function allowsRealInstances({ Blob }: BlobClasses): boolean {
  const prototype = Object.create(OurFile.prototype, { size: { value: 1 } }) as object;
  return attempt(() => new Blob([Object.setPrototypeOf(new Blob(['.']), prototype) as Blob]).size) === 1;
}

function makeHostBlob({ data, file, parts }: Creation, { Blob, File }: BlobClasses): Blob | undefined {
  const { bytes, type } = data;
  // What is neither in memory nor the host's own would have to be read now.
  const isAtHand = (segment: ByteSequence): boolean => segment.kind !== Kind.external || !!hostBlobOf(segment, Blob);
  const hostParts: BlobPart[] = [];
  for (const part of parts ?? [bytes]) {
    if (typeof part === 'string' || ArrayBuffer.isView(part)) hostParts.push(part as BlobPart);
    else if (backings.get(part)?.[1] === Blob) hostParts.push(backings.get(part)?.[0] as Blob);
    else if (!segmentsOf(part).every(isAtHand)) return undefined;
    else toHostParts(part, Blob).forEach((piece) => hostParts.push(piece));
  }
  if (!file) return new Blob(hostParts, { type });
  const real = new (File as typeof globalThis.File)(hostParts, file.name, { type, lastModified: file.lastModified });
  // Where the date is a plain property, the host may have taken 0 for none.
  Reflect.set(real, 'lastModified', file.lastModified);
  return real;
}

/** Makes a Blob with `forBlobs` and a File with `forFiles`. `onOrdinary` is told of instances that are not real. */
export function realInstances(forBlobs: BlobClasses, forFiles: BlobClasses, onOrdinary: () => void): Extension {
  const mostBytes = isWrittenInJS(forFiles.Blob) ? MOST_BYTES_IN_JS : Infinity;
  if (instances.hasOrdinary) onOrdinary();

  const makeReal = (creation: Creation): Blob | undefined => {
    const { data, file, sliceOf } = creation;
    if (data.bytes.size > mostBytes) return undefined;
    const classes = file ? forFiles : forBlobs;
    const wholeBytes = sliceOf && ownData(sliceOf[0])?.bytes;
    const [whole, Class = classes.Blob] = (wholeBytes && backings.get(wholeBytes)) ?? [];
    const real = whole
      ? Class.prototype.slice.call(whole, sliceOf?.[1], sliceOf?.[2], data.type)
      : makeHostBlob(creation, classes);
    if (real?.size !== data.bytes.size) return undefined;
    // A host may give a slice its class as a property.
    Reflect.deleteProperty(real, 'constructor');
    // Where a Blob has a name, all that is made of these bytes would get this File's.
    if (!(file && 'name' in Class.prototype)) backings.set(data.bytes, [real, Class]);
    heldBytes.set(real, data.bytes);
    return real;
  };

  return {
    instance(blank, creation) {
      const real = creation && attempt(() => makeReal(creation));
      if (real) return Object.setPrototypeOf(real, Object.getPrototypeOf(blank) as object) as object;
      onOrdinary();
      return blank;
    },
  };
}
