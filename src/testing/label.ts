import type { Extension } from '../bridge/extensions.js';
import { isMadeByHost } from '../bridge/to-host/real-instances.js';
import type { ByteSequence } from '../bytes/byte-sequence.js';
import { toBlobData } from '../file-api/blob.js';
import { attempt, hasOwn, member } from '../platform/runtime.js';
import { checksumOf } from './peek.js';

// A failure prints, and `node:assert` compares, only own enumerable properties. The key is a symbol, which JSON and
// `Object.keys` skip. A `toJSON` method would print too, but HTTP clients send whatever has one as JSON.
const label = Symbol.for('contents');

const checksums = new WeakMap<ByteSequence, string>();
let unreadableCount = 0;

function checksumOfBlob(blob: object): string {
  const { bytes } = toBlobData(blob, 'The Blob');
  const checksum = checksums.get(bytes) ?? attempt(() => checksumOf(bytes)) ?? `unreadable ${++unreadableCount}`;
  checksums.set(bytes, checksum);
  return checksum;
}

/** Name, type and size as the test sees them, so faked ones too. */
export function attributesOf(blob: object): { name?: string; type: unknown; size: unknown } {
  const name = member(blob, 'name');
  return { ...(typeof name === 'string' && { name }), type: member(blob, 'type'), size: member(blob, 'size') };
}

export function hasLabel(value: object): boolean {
  return hasOwn(value, label);
}

function get(this: object): object | undefined {
  // Runners copy the descriptor to objects of their own, and spreading a Blob must not read it.
  const attributes = attempt(() => attributesOf(this));
  const checksum = { get: () => attempt(() => checksumOfBlob(this)), enumerable: true, configurable: true };
  return attributes && Object.defineProperty(attributes, 'checksum', checksum);
}

export function addLabel(blob: object): void {
  Reflect.defineProperty(blob, label, { get, enumerable: true, configurable: true });
}

export const labelling: Extension = {
  instance(blob, creation) {
    if (!creation) return blob;
    // The label takes the place of what a host keeps in a new blob's own properties.
    const hidden = isMadeByHost(blob) && !hasLabel(blob) ? Reflect.ownKeys(blob) : [];
    for (const key of hidden) Reflect.defineProperty(blob, key, { enumerable: false });
    addLabel(blob);
    return blob;
  },
};

/** Makes a failure show what a form holds. */
export function showEntries(form: object): void {
  const get = (): unknown[] => Array.from(form as Iterable<unknown>);
  Reflect.defineProperty(form, Symbol.for('entries'), { get, enumerable: true, configurable: true });
}

/** `copy` as it would be had spreading a Blob into it not brought the label along. */
export function withoutLabel(copy: object): object {
  const descriptors = Object.getOwnPropertyDescriptors(copy);
  Reflect.deleteProperty(descriptors, label);
  return Object.create(Object.getPrototypeOf(copy) as object | null, descriptors) as object;
}
