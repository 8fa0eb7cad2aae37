// Deno reads a blob, even as a part of another, by its public methods. Only its blob URLs and clones go to its private
// list of parts, and those have to be in memory.
import { canHoldWeakly, classes, copyInMemory, slotContent } from '../../bridge/to-host/facade.js';
import { ownData } from '../../file-api/blob-data.js';
import type { Blob } from '../../file-api/blob.js';
import { attempt, member } from '../../platform/runtime.js';

/** The descriptions of two symbols. */
const PRIVATE_NAMES = { parts: 'Parts', size: 'Size' } as const;

/** A facade's getters for those slots, if an instance that is given another's has that one's bytes to slice. */
export function provenSlots(): PropertyDescriptorMap | undefined {
  const [empty, full] = [new (classes().Blob)([]), new (classes().Blob)(['ab'])];
  const find = (name: string): symbol | undefined =>
    Object.getOwnPropertySymbols(empty).find((key) => key.description === name);
  const [parts, size] = [find(PRIVATE_NAMES.parts), find(PRIVATE_NAMES.size)];
  if (!parts || !size || !canHoldWeakly()) return undefined;
  const slice = attempt(() => Object.assign(empty, { [parts]: member(full, parts), [size]: 2 }).slice(1));
  if (slice?.size !== 1 || member(member(slice, parts), 'length') !== 1) return undefined;

  const partsOf = slotContent((_, blob) => member(copyInMemory(blob), parts) as object);
  const slot = (read: (blob: Blob) => unknown): PropertyDescriptor => ({
    get(this: Blob) {
      return ownData(this) && read(this);
    },
  });
  return { [parts]: slot(partsOf), [size]: slot((blob) => blob.size) };
}
