// All that this package knows of the insides of the undici package. index.ts has the trial.
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import type { Patches } from '../../host/patches.js';
import { member } from '../../platform/runtime.js';

/** The export of the module that converts arguments, and two of its members. */
const PRIVATE_NAMES = { conversions: 'webidl', tests: 'is', converters: 'converters' } as const;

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
