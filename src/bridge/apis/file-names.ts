import type { Patches } from '../../host/patches.js';
import { attempt, member, prototypeOf } from '../../platform/runtime.js';

/** To the host, a File that we build over its Blob has no name, so a form would send it as "blob". */
export function sendFileNames(patches: Patches, isBuilt: (value: unknown) => boolean): void {
  for (const method of ['append', 'set']) {
    patches.wrap(attempt(() => prototypeOf(patches.target.FormData)), method, (call, args) => {
      const [name, value, filename] = args;
      return call(filename === undefined && isBuilt(value) ? [name, value, member(value, 'name')] : args);
    });
  }
}
