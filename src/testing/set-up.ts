import { install } from '../install/install.js';
import { Patches } from '../install/patches.js';
import { fetchClasses, hostClasses, runtimeClasses } from '../platform/host-classes.js';
import { builtin } from '../platform/node-builtins.js';
import { globalScope, type Scope } from '../platform/runtime.js';
import { decodeFormBodies, encodeFormBodies } from './form-bodies.js';
import { installedKit, ownKit } from './kit.js';

const undoLastSetUp = Symbol.for('file-api-polyfill.undoLastSetUp');

/** Makes a test environment's File API ours, for the life of that environment. */
export function setUp(): void {
  if (globalScope[installedKit]) return;
  const runtime = runtimeClasses();
  // Jest's sandboxes share Node's classes, so the last one's patches would keep it alive.
  const shared: Scope = runtime?.Blob ?? {};
  shared[undoLastSetUp]?.();

  const isTestDOM = runtime !== undefined && hostClasses(globalScope)?.Blob !== runtime.Blob;
  const patches = new Patches(globalScope);
  patches.define(globalScope, installedKit, { value: ownKit });
  if (isTestDOM) {
    useRuntimeRequest(patches);
    useRuntimePorts(patches);
  }
  const undo = install({ force: true });
  if (isTestDOM) {
    if (fetchClasses(globalScope)?.Blob === runtime.Blob) encodeFormBodies(patches);
    decodeFormBodies(patches);
  } else {
    patches.onUndo(undo);
    patches.define(shared, undoLastSetUp, { value: () => patches.undo() });
  }
}

/** Vitest subclasses Node's Request to convert jsdom's blobs. In its vm pools that would take any Blob for jsdom's. */
function useRuntimeRequest(patches: Patches): void {
  const { Request } = globalScope;
  if (!Request || !Object.hasOwn(Request, Symbol.hasInstance)) return;
  const Base = Object.getPrototypeOf(Request);
  if (Base.name === 'Request') patches.set(globalScope, 'Request', Base);
}

/** Vitest pairs Node's MessageChannel with happy-dom's MessagePort, which is not the class that needs the bridge. */
function useRuntimePorts(patches: Patches): void {
  const threads = builtin('worker_threads');
  if (threads && globalScope.MessageChannel === threads.MessageChannel) {
    patches.set(globalScope, 'MessagePort', threads.MessagePort);
  }
}
