// All that this package knows of the insides of the undici package. index.ts has the trial.
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import type { Patches } from '../../host/patches.js';
import { globalScope, member } from '../../platform/runtime.js';

/** The export of the module that converts arguments, two of its members, and a symbol on the global. */
const PRIVATE_NAMES = { conversions: 'webidl', tests: 'is', converters: 'converters', mark: 'undici.globalDispatcher' };

/** Whichever copy loads first leaves that mark, from inside a bundle too. */
export const isUndiciLoaded = (): boolean =>
  Object.getOwnPropertySymbols(globalScope).some((key) => String(key).includes(PRIVATE_NAMES.mark));

/** If `exports` are those of that module, has it take our blobs. */
export function passOurBlobs(patches: Patches, exports: unknown): void {
  const conversions = member(exports, PRIVATE_NAMES.conversions);
  const tests = member(conversions, PRIVATE_NAMES.tests) as object | undefined;
  const converters = member(conversions, PRIVATE_NAMES.converters) as object | undefined;
  // Before version 7 there are no such tests, and it goes by a blob's shape.
  if (!tests) return;
  patches.wrap(tests, 'Blob', (call, args) => args[0] instanceof Blob || call(args));
  patches.wrap(tests, 'File', (call, args) => args[0] instanceof File || call(args));
  patches.wrap(converters, 'Blob', (call, args) => (args[0] instanceof Blob ? args[0] : call(args)));
}
