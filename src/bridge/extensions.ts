// The bridge wraps each of the web's APIs once, and makes each instance in one place. There it asks these.
import { type Creation, instances } from '../file-api/instances.js';
import { firstAnswer } from '../host/adapters.js';
import { knownScopes } from '../host/known-scopes.js';
import type { Patches } from '../host/patches.js';
import { globalScope } from '../platform/runtime.js';
import { createSlot } from '../platform/slot.js';

/** A call of `fetch`, `Request` or `Response`, before the host gets it. */
export interface BodyCall {
  readonly name: 'fetch' | 'Request' | 'Response';
  args: unknown[];
  /** Is given the Request or Response that the call makes. */
  readonly onMade: ((message: object) => void)[];
}

/** A call of a form's `append` or `set`, before the host gets it. */
export interface FormEntry {
  readonly form: FormData;
  readonly method: string;
  readonly name: unknown;
  value: unknown;
  filename: unknown;
}

/** What an adapter, or the setup line, adds to the bridge. The newest is asked first, but for `instance`. */
export interface Extension {
  /** May change the call. */
  body?(call: BodyCall): void;

  /** May change the entry. */
  formEntry?(entry: FormEntry): void;

  /** The result of a message's `blob()` or `formData()`. `next` gives what it would otherwise be. */
  readBody?(message: Request | Response, method: string, next: () => unknown): unknown;

  /** Sees each new Blob, File and FileList, and returns it or another object to be the instance. */
  instance?(instance: object, creation?: Creation): object;
}

const byTarget = new WeakMap<object, readonly Extension[]>();

const none: readonly Extension[] = [];

/** The oldest first. */
export const extensionsOf = (target: object): readonly Extension[] => byTarget.get(target) ?? none;

/** The extensions that made each instance. A slice of it needs them too, even once they are undone. */
const madeBy = createSlot<readonly Extension[]>();

function currentExtensions(): readonly Extension[] | undefined {
  const ofScope = (scope: object): readonly Extension[] | undefined => byTarget.get(scope);
  return ofScope(globalScope) ?? firstAnswer(knownScopes(), ofScope);
}

function create(blank: object, creation?: Creation): object {
  const extensions = currentExtensions() ?? (creation?.sliceOf && madeBy.get(creation.sliceOf[0])) ?? none;
  let instance = blank;
  for (const extension of extensions) instance = extension.instance?.(instance, creation) ?? instance;
  if (instance === blank) instances.hasOrdinary = true;
  if (extensions !== none) madeBy.set(instance, extensions);
  return instance;
}

export function extend(patches: Patches, extension: Extension): void {
  const { target } = patches;
  instances.create = create;
  byTarget.set(target, [...extensionsOf(target), extension]);
  patches.onUndo(() => {
    const rest = extensionsOf(target).filter((other) => other !== extension);
    if (rest.length > 0) byTarget.set(target, rest);
    else byTarget.delete(target);
  });
}
