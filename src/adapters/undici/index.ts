import type { HostAdapter } from '../../bridge/adapter.js';
import { ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import { hostValue } from '../../host/replaced.js';
import type { Patches } from '../../host/patches.js';
import { builtin } from '../../platform/node-builtins.js';
import { attempt, globalScope, member } from '../../platform/runtime.js';
import { passOurBlobs } from './privates.js';

// From version 7, the undici package takes a blob only if it inherits from the class that was global when the package
// loaded. Ours do not inherit from a test DOM's, so a copy that was loaded before a forced install is told of them.

/** What a form of that copy holds once `blob` is appended to it. */
function entryOf(undici: unknown, blob: object): unknown {
  const form = new (member(undici, 'FormData') as typeof FormData)();
  form.append('probe', blob as globalThis.Blob);
  return form.get('probe');
}

function refuse(): never {
  throw new TypeError(
    'A copy of undici that was loaded before install({ force: true }) would send this Blob as text. ' +
      'Install first, or load undici later.',
  );
}

function bridge(patches: Patches): void {
  const modules = attempt(() => builtin('module')?.createRequire(globalScope.process?.execPath ?? '').cache) ?? {};
  const paths = Object.keys(modules);
  const HostBlob = hostValue(patches.target, 'Blob');
  for (const path of paths) {
    const [, folder] = /^(.*[\\/]undici[^\\/]*[\\/])index\.js$/.exec(path) ?? [];
    const undici: unknown = folder && modules[path]?.exports;
    // A copy that is bound to another class, as a test DOM's own is, is none of the program's.
    if (!undici || !HostBlob || typeof attempt(() => entryOf(undici, new HostBlob([]))) !== 'object') continue;
    for (const inner of paths) if (inner.startsWith(folder)) passOurBlobs(patches, modules[inner]?.exports);

    const file = new File([], 'probe');
    if (attempt(() => entryOf(undici, file)) === file) continue;
    patches.wrap(Blob.prototype, 'toString', (call, args, blob) => (ownData(blob) ? refuse() : call(args)));
  }
}

export const undici: HostAdapter = { applies: (scope) => scope === globalScope, bridge };
