import { tools } from '../adapters/kit-list.js';
import { extend } from '../bridge/extensions.js';
import { useAdapters } from '../host/adapters.js';
import { areRuntimes } from '../host/api-classes.js';
import { runtimeClasses } from '../host/classes.js';
import { Patches } from '../host/patches.js';
import { hostValue } from '../host/replaced.js';
import { runInstall } from '../install/install.js';
import { type GlobalScope, globalScope, isCallable, member } from '../platform/runtime.js';
import { extendExpect } from './assertions.js';
import { DataTransfer } from './data-transfer.js';
import { domBlobs } from './dom.js';
import { decodingForms, encodingForms } from './form-bodies.js';
import { installedKit, ownKit } from './kit.js';
import { labelling } from './label.js';
import { createStructuredClone } from './structured-clone.js';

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
  // Where a window's members were copied to the global, a test reaches the File API through either.
  const view = (member(globalScope.document, 'defaultView') ?? globalScope) as GlobalScope;
  if (globalScope.document && !globalScope.DataTransfer) {
    for (const scope of [globalScope, view]) patches.set(scope, 'DataTransfer', DataTransfer, false);
  }
  for (const prepare of tools) prepare(patches, extendExpect);
  extendExpect(globalScope.expect);

  const isShared = (hostValue(globalScope, 'Blob') as unknown) === runtime?.Blob;
  const undo = runInstall({ force: true });
  if (view !== globalScope) patches.onUndo(runInstall({ force: true, target: view }));
  if (isShared) {
    patches.onUndo(undo);
    patches.define(shared, undoLastSetUp, { value: () => patches.undo() });
  }

  if (runtime && !areRuntimes(globalScope, 'form')) extend(patches, decodingForms);
  const formScope = [globalScope, view].find((scope) => runtime && !areRuntimes(scope, 'form'));
  if (formScope && areRuntimes(globalScope, 'fetch')) extend(patches, encodingForms(formScope as typeof globalThis));
  extend(patches, labelling);
  useAdapters([domBlobs]);
  patches.define(globalScope, installedKit, { value: ownKit });
  const structuredClone = !globalScope.structuredClone && createStructuredClone();
  if (structuredClone) patches.set(globalScope, 'structuredClone', structuredClone);
}
