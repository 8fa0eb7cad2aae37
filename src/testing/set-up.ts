import { Blob, isBlob, ownData } from '../file-api/blob.js';
import { File, isFile } from '../file-api/file.js';
import type { BlobLike } from '../file-api/types.js';
import { install } from '../install/install.js';
import { Patches } from '../install/patches.js';
import { replaceDeep } from '../install/replace-deep.js';
import { originalOf } from '../install/twins.js';
import { fetchClasses, hostClasses, runtimeClasses } from '../platform/host-classes.js';
import { globalScope } from '../platform/runtime.js';
import { decodeFormBodies, encodeFormBodies } from './form-bodies.js';

/** Makes a test environment's File API ours, for the life of that environment. */
export function setUp(): void {
  const patches = new Patches(globalScope);
  if (!patches.claim('test-setup')) return;
  const runtime = runtimeClasses();
  const isTestDOM = runtime !== undefined && hostClasses(globalScope)?.Blob !== runtime.Blob;

  if (isTestDOM) useRuntimeRequest(patches);
  install({ force: true });
  if (!isTestDOM) return;

  if (fetchClasses(globalScope)?.Blob === runtime.Blob) encodeFormBodies(patches);
  decodeFormBodies(patches);
  cloneDOMBlobs(patches);
}

/** Vitest subclasses Node's Request to convert jsdom's blobs. In its vm pools that would take any Blob for jsdom's. */
function useRuntimeRequest(patches: Patches): void {
  const { Request } = globalScope;
  if (!Request || !Object.hasOwn(Request, Symbol.hasInstance)) return;
  const Base = Object.getPrototypeOf(Request);
  if (Base.name === 'Request') patches.set(globalScope, 'Request', Base);
}

/** Node's structuredClone would make a plain object of a test DOM's Blob, such as an entry of its FormData. */
function cloneDOMBlobs(patches: Patches): void {
  const isForeign = (value: object): boolean => isBlob(value) && !ownData(value);
  const toOurs = (blob: BlobLike): Blob => {
    const parts = [originalOf(blob)];
    return isFile(blob) ? new File(parts, blob.name, blob) : new Blob(parts, blob);
  };
  patches.wrap(globalScope, 'structuredClone', (call, args) =>
    call(args.map((value, index) => (index === 0 ? replaceDeep(value, isForeign, toOurs) : value))),
  );
}
