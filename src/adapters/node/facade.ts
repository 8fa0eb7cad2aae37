// Node's fetch reads a blob by its public methods. Its constructors, blob URLs and clones go to its private slots.
import { segmentsOf, toHostParts } from '../../bridge/to-host/copy.js';
import { type DiskFile, diskFileOf, diskFilesIn } from '../../bridge/to-host/disk-file.js';
import { classes, copyInMemory, refuseAsText, slotContent, withFacades } from '../../bridge/to-host/facade.js';
import type { ByteSequence, Range } from '../../bytes/byte-sequence.js';
import { ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { isBlobOf } from '../../host/brands.js';
import type { Patches } from '../../host/patches.js';
import { assignOver, attempt, type Callable, member } from '../../platform/runtime.js';
import { aside, giveHandle, guardHandle, noteUse, setLength, shared } from './guards.js';
import { type Handle, type Keys, openAsBlobSync, provenKeys } from './privates.js';
import { requireUnder4GiB } from './versions.js';

/** Undefined where Node's blob could give other bytes than the file had. */
function lazyPart(file: DiskFile, { start, size }: Range): globalThis.Blob | undefined {
  if (!file.hasFineStamps) return undefined;
  file.settle();
  const whole = attempt(() => openAsBlobSync(file.path));
  // Older Nodes cut a size to 32 bits, and the oldest cut an offset to 31.
  const head = whole?.size === file.size ? whole.slice(0, start + size) : undefined;
  return head?.size === start + size ? head.slice(start) : undefined;
}

/** The handle of a blob of Node's own, which leaves files on disk where it can. */
const handleOf = slotContent((bytes) => {
  requireUnder4GiB(bytes.size, 'Send the file itself, in a form with no file name argument, or send it in slices.');
  const toParts = (segment: ByteSequence): BlobPart | BlobPart[] => {
    const file = diskFileOf(segment);
    const lazy = file && lazyPart(file, segment as Range);
    if (file && !lazy) shared().copied.add(file);
    return lazy ?? toHostParts(segment, classes().Blob);
  };
  const handle = member(new (classes().Blob)(segmentsOf(bytes).flatMap(toParts)), (provenKeys() as Keys).handle);
  guardHandle(handle as Handle, bytes.size, diskFilesIn(bytes));
  return handle as Handle;
});

/** Under force Node's own blobs inherit these, and its Files may have no other setter in their chain. */
const slotsOf = ({ handle, length }: Keys): PropertyDescriptorMap => ({
  [handle]: {
    get(this: Blob) {
      const bytes = ownData(this)?.bytes;
      return bytes && giveHandle(this, aside(() => handleOf(this)), bytes.size);
    },
    set(this: object, value: unknown) {
      assignOver(this, handle, value);
    },
  },
  // Node's own slice() aborts the process on a blob with a handle and no length.
  [length]: {
    get(this: Blob) {
      noteUse(this, length);
      return ownData(this)?.bytes.size;
    },
    set: setLength,
  },
});

export const toFacade = withFacades(() => {
  const keys = provenKeys();
  if (!keys) return {};
  // A handle that leads to a file aborts the process when another thread reads it, so a clone is that of a copy.
  const clone = function (this: Blob): unknown {
    const copy = aside(() => copyInMemory(this));
    return (member(copy, keys.clone) as Callable).call(copy);
  };
  return { slots: { ...slotsOf(keys), [keys.clone]: { value: clone } }, onUse: noteUse };
});

/** No patch of a global reaches Node's own constructors. They take our blobs as they take a facade, or refuse them. */
export function answerForOurBlobs(patches: Patches): void {
  const keys = provenKeys();
  if (!keys) {
    return patches.wrap(Blob.prototype, 'toString', (call, args, blob) =>
      ownData(blob) && !isBlobOf(classes().Blob, blob) ? refuseAsText.call(blob as Blob) : call(args),
    );
  }
  const slots = slotsOf(keys);
  for (const key of [keys.handle, keys.length]) patches.define(Blob.prototype, key, slots[key]);
  for (const key of ['size', 'type', 'arrayBuffer']) {
    const descriptor = Object.getOwnPropertyDescriptor(Blob.prototype, key) as Record<string, Callable>;
    const kind = 'get' in descriptor ? 'get' : 'value';
    const original = descriptor[kind];
    const { [original.name]: noting } = {
      [original.name](this: object): unknown {
        noteUse(this, key);
        return original.call(this);
      },
    };
    patches.define(Blob.prototype, key, { ...descriptor, [kind]: noting });
  }
}
