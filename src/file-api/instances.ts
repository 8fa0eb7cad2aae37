import type { ByteSequence } from '../bytes/byte-sequence.js';
import type { Part } from '../bytes/from-parts.js';
import { attach, type BlobData, type FileData } from './blob-data.js';

// Web IDL leaves to the implementation what kind of object an instance is. Here an installation has a say in it.

/** A new Blob's state, and what it was made from, for a hook that wants to repeat the making. */
export interface Creation {
  readonly data: BlobData;
  readonly file?: FileData;
  readonly parts?: readonly Part[];
  readonly sliceOf?: readonly [whole: ByteSequence, start: number, end: number];
}

/** Sees each new instance, and returns it or another object to be the instance. A FileList has no `creation`. */
export type InstanceHook = (instance: object, creation?: Creation) => object;

let hooks: readonly InstanceHook[] = [];

/** Whether an instance has been made that no hook replaced. A host would clone it as an empty object. */
export let hasPlainInstances = false;

/** A hook that is added twice runs once. Returns a function that removes it. */
export function addInstanceHook(hook: InstanceHook): () => void {
  hooks = [...hooks, hook];
  return () => {
    const index = hooks.lastIndexOf(hook);
    hooks = hooks.filter((_, other) => other !== index);
  };
}

export function runHooks<T extends object>(blank: T, creation?: Creation): T {
  let instance: object = blank;
  for (let index = 0; index < hooks.length; index++) {
    if (hooks.indexOf(hooks[index]) === index) instance = hooks[index](instance, creation);
  }
  if (instance === blank) hasPlainInstances = true;
  return instance as T;
}

/** The Blob or File that `blank`, a new object with the right prototype, becomes. */
export function createInstance<T extends object>(blank: T, creation: Creation): T {
  return attach(runHooks(blank, creation), creation.data, creation.file);
}

/** `instanceof` with no regard to `Symbol.hasInstance`. */
export function inherits(Class: unknown, value: unknown): boolean {
  return Object.prototype.isPrototypeOf.call((Class as { prototype: object }).prototype, value as object);
}
