import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import { runtimeClasses } from '../../host/classes.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { attempt, globalScope } from '../../platform/runtime.js';
import { extend } from '../extensions.js';
import { inheritFile } from './class-checks.js';

// Node's fetch, all of Deno and each copy of undici take a blob only if the class that was global when they loaded is
// in its prototype chain. That may be the runtime's class or ours, so under force a blob may need both:
//
//   a File: the runtime's File, our File, the runtime's Blob, our Blob
//   a Blob: the runtime's Blob, our Blob

/** Whether code that is loaded already may look for the runtime's class. */
let isRuntimeClassSought = true;

/** Node 20's fetch goes by a blob's shape. */
function takesLookAlikes(): boolean {
  const lookAlike = { size: 0, type: 'a/b', stream: () => new ReadableStream(), [Symbol.toStringTag]: 'Blob' };
  return attempt(() => new Response(lookAlike as never).headers.get('content-type')) === lookAlike.type;
}

/** Must run before `Response` is touched, which loads Node's own undici. */
export function noteWhatIsLoaded(isUndiciLoaded: boolean): void {
  isRuntimeClassSought = isUndiciLoaded || !takesLookAlikes();
}

/** A link that has the members of `prototype`, though a walk up the chain goes on to `next`. */
function detour(prototype: object, next: object): object {
  const ownKeys = (): (string | symbol)[] => {
    const keys = new Set(Reflect.ownKeys(prototype));
    // V8's `for...in` looks no further than the first Proxy.
    for (const key in prototype) keys.add(key);
    return [...keys];
  };
  return new Proxy(prototype, { getPrototypeOf: () => next, ownKeys });
}

export function joinChains(patches: Patches): void {
  const { target } = patches;
  const { Blob: HostBlob, File: HostFile } = runtimeClasses() ?? {};
  if (target !== globalScope || !HostBlob || (hostValue(target, 'Blob') as unknown) !== HostBlob) return;
  // Joined chains depart from Web IDL's, so they are the last resort.
  if (!isRuntimeClassSought) return inheritFile(patches, { Blob: HostBlob, File: HostFile });

  const throughHostBlob = detour(Blob.prototype, HostBlob.prototype);
  const detours = new Map<object, object>([[Blob.prototype, throughHostBlob]]);
  patches.setPrototype(File.prototype, throughHostBlob);
  // A runtime may have one prototype for both.
  if (HostFile && HostFile.prototype !== HostBlob.prototype && (hostValue(target, 'File') as unknown) === HostFile) {
    patches.setPrototype(HostFile.prototype, detour(HostBlob.prototype, File.prototype));
    detours.set(File.prototype, detour(File.prototype, HostFile.prototype));
  }

  const joined = new Set(detours.values());
  const join = (instance: object): object => {
    for (let link = instance, parent; (parent = Object.getPrototypeOf(link) as object | null); link = parent) {
      const instead = detours.get(parent);
      if (instead && link === instance) Object.setPrototypeOf(link, instead);
      // A subclass is changed once, for all of its instances.
      else if (instead) attempt(() => patches.setPrototype(link, instead));
      if (instead || joined.has(parent) || parent === File.prototype) break;
    }
    return instance;
  };
  extend(patches, { instance: join });
}
