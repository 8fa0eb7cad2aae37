import { ownData, toBlobData } from '../file-api/blob-data.js';
import { Blob } from '../file-api/blob.js';
import { copyBytes } from '../host/reading/foreign-blob-sync.js';
import { claimsToBeBlob } from '../host/reading/foreign-blob.js';
import { messageOf } from '../platform/dom-exception.js';
import { attempt, isObject, member } from '../platform/runtime.js';
import { marksOn } from './copy-file.js';
import { createExtender, type Equals } from './expect.js';
import { addLabel, attributesOf, hasLabel, showEntries, withoutLabel } from './label.js';
import { areSameBytes } from './peek.js';

/** Some DOMs keep these as own properties, and libraries and tests shadow them. */
const attributes = ['name', 'type', 'size', 'lastModified'];

/** Whether `value` is a Blob whose state a runner cannot see. A mock is not, even one with Blob's prototype. */
function isOpaqueBlob(value: unknown): value is object {
  if (!isObject(value)) return false;
  if (ownData(value)) return true;
  const size = (): unknown => Reflect.get(Object.getPrototypeOf(value) as object, 'size', value);
  if (!attempt(() => claimsToBeBlob(value) && typeof size() === 'number')) return false;
  // A library's Blob keeps its state private, where a test's own class shows it.
  return value instanceof Blob || Object.keys(value).length === 0;
}

function addedTo(blob: object): [string, unknown][] {
  return Object.entries(blob).filter(([key]) => !attributes.includes(key));
}

function areSameBlobs(a: object, b: object, equals: Equals): boolean {
  const shown = (blob: object, other: object): object => ({
    ...Object.fromEntries(addedTo(blob).filter(([key]) => !marksOn(blob, { beside: other }).includes(key))),
    ...attributesOf(blob),
  });
  if (!equals(shown(a, b), shown(b, a))) return false;
  try {
    return areSameBytes(toBlobData(a, 'The first').bytes, toBlobData(b, 'The second').bytes);
  } catch (error) {
    throw new Error(`Two Blobs could not be compared. ${messageOf(error)}`, { cause: error });
  }
}

/** An object that a Blob was spread into. */
function isSpreadCopy(value: unknown): value is object {
  return isObject(value) && hasLabel(value) && !(value instanceof Blob || copyBytes in value);
}

/** Runners compare these by their inner state too, and without a tester, so that `lastModified` would count. */
function containerKind(value: object): unknown {
  if (!(Symbol.iterator in value)) return undefined;
  const kind = member(value, Symbol.toStringTag) ?? member(value.constructor, 'name');
  return kind === 'FileList' || kind === 'FormData' ? kind : undefined;
}

function compare(a: object, b: object, equals: Equals): boolean | undefined {
  // Left to itself, Jest 29's `toMatchObject` would walk from the object's state through the whole window.
  if (a === b) return isOpaqueBlob(a) || containerKind(a) ? true : undefined;
  if (isOpaqueBlob(b)) {
    // As the pattern of `toMatchObject`, a Blob has no keys and would match any object.
    if (!isOpaqueBlob(a)) return false;
    if (areSameBlobs(a, b, equals)) return true;
    // So that the failure shows the DOM's and the runtime's too.
    [a, b].forEach(addLabel);
    return false;
  }
  const kind = containerKind(a);
  if (kind && kind === containerKind(b)) {
    if (equals(Array.from(a as Iterable<unknown>), Array.from(b as Iterable<unknown>))) return true;
    if (kind === 'FormData') [a, b].forEach(showEntries);
    return false;
  }
  if (!isSpreadCopy(a) && !isSpreadCopy(b)) return undefined;
  const [left, right] = [a, b].map((value) => (isSpreadCopy(value) ? withoutLabel(value) : value));
  return equals(left, right);
}

/** A snapshot has no checksum, so that it does not change with a date that an archive or an image holds. */
function standIn(value: unknown): object | undefined {
  if (isSpreadCopy(value)) return withoutLabel(value);
  if (!isOpaqueBlob(value)) return undefined;
  const name = typeof member(value, 'name') === 'string' ? 'File' : 'Blob';
  const constructor = Object.defineProperty(() => undefined, 'name', { value: name });
  const shown = { ...Object.fromEntries(addedTo(value)), ...attributesOf(value) };
  return Object.assign(Object.create({ constructor }) as object, shown);
}

/** Makes a runner's Blobs equal only if name, type and bytes are, and makes its snapshots show them. */
export const extendExpect = /* @__PURE__ */ createExtender(compare, standIn);
