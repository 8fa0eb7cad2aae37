import type { HostAdapter } from '../../bridge/adapter.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { builtin } from '../../platform/node-builtins.js';
import { attempt, globalScope, member } from '../../platform/runtime.js';

// From version 7, the undici package takes a blob only if it inherits from the class that was global when the package
// loaded. Ours do not inherit from a test DOM's, so a copy that was loaded before a forced install is told of them.

type Tests = Record<'Blob' | 'File', (value: unknown) => boolean>;

/** Each loaded copy's conversions of arguments. */
function loadedCopies(): unknown[] {
  const modules = member(builtin('module'), '_cache') ?? {};
  return Object.keys(modules)
    .filter((path) => /[\\/]lib[\\/]web[\\/](webidl[\\/]index|fetch[\\/]webidl)\.js$/.test(path))
    .map((path) => member(member(member(modules, path), 'exports'), 'webidl'));
}

function tellOfOurs(patches: Patches, webidl: unknown): void {
  const HostBlob = hostValue(patches.target, 'Blob');
  const tests = member(webidl, 'is') as Tests;
  // A copy that is bound to another class, as jsdom's own is, is none of the program's.
  if (!HostBlob || !attempt(() => tests.Blob(new HostBlob([])))) return;
  patches.wrap(tests, 'Blob', (call, args) => args[0] instanceof Blob || call(args));
  patches.wrap(tests, 'File', (call, args) => args[0] instanceof File || call(args));
  const converters = member(webidl, 'converters') as object;
  patches.wrap(converters, 'Blob', (call, args) => (args[0] instanceof Blob ? args[0] : call(args)));
}

export const undici: HostAdapter = {
  applies: (scope) => scope === globalScope,
  bridge: (patches) => loadedCopies().forEach((webidl) => tellOfOurs(patches, webidl)),
};
