import { preparations } from '../adapters/kit-list.js';
import { areRuntimes } from '../host/api-classes.js';
import { runtimeClasses } from '../host/classes.js';
import { Patches } from '../host/patches.js';
import { hostValue } from '../host/replaced.js';
import { install } from '../install/install.js';
import { globalScope, isCallable, isObject, member } from '../platform/runtime.js';
import { equipTests } from './equip.js';
import { decodeFormBodies, encodeFormBodies } from './form-bodies.js';
import { installedKit } from './kit.js';

const undoLastSetUp = Symbol.for('file-api-polyfill.undoLastSetUp');

/** Makes a test environment's File API ours, for the life of that environment. */
export function setUp(): void {
  if (globalScope[installedKit]) return;
  const runtime = runtimeClasses();
  // A runner's sandboxes share the runtime's classes, so the last one's patches would keep it alive.
  const shared = runtime?.Blob ?? {};
  const undoLast = member(shared, undoLastSetUp);
  if (isCallable(undoLast)) undoLast();

  const patches = new Patches(globalScope);
  for (const prepare of preparations) prepare(patches);
  const isShared = (hostValue(globalScope, 'Blob') as unknown) === runtime?.Blob;
  const undo = install({ force: true });
  // Where a window's members were copied to the global, a test reaches the File API through either.
  const window = member(globalScope.document, 'defaultView');
  if (isObject(window) && window !== globalScope) patches.onUndo(install({ force: true, target: window }));
  if (isShared) {
    patches.onUndo(undo);
    patches.define(shared, undoLastSetUp, { value: () => patches.undo() });
  }

  if (runtime && !areRuntimes(globalScope, 'form')) {
    if (areRuntimes(globalScope, 'fetch')) encodeFormBodies(patches);
    decodeFormBodies(patches);
  }
  equipTests(patches);
}
