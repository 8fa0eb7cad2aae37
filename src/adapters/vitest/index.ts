import type { HostAdapter } from '../../bridge/adapter.js';
import type { Patches } from '../../host/patches.js';
import { ownData } from '../../file-api/blob-data.js';
import { hostValue, isBlobOf, runtimeClasses } from '../../host/classes.js';
import { builtin } from '../../platform/node-builtins.js';
import { globalScope, member } from '../../platform/runtime.js';
import { shareTasksWith } from '../../platform/tasks.js';

/** Vitest subclasses Node's Request to convert jsdom's blobs. In its vm pools that would take any Blob for jsdom's. */
function useRuntimeRequest(patches: Patches): void {
  const { Request } = patches.target;
  if (!Request || !Object.getOwnPropertyDescriptor(Request, Symbol.hasInstance)) return;
  const Base: unknown = Object.getPrototypeOf(Request);
  if (member(Base, 'name') === 'Request') patches.set(patches.target, 'Request', Base);
}

/** Vitest pairs Node's MessageChannel with happy-dom's MessagePort, which is not the class that needs the bridge. */
function useRuntimePorts(patches: Patches): void {
  const { target } = patches;
  const threads = builtin('worker_threads');
  if (threads && target.MessageChannel === (threads.MessageChannel as unknown)) {
    if (target.MessagePort !== (threads.MessagePort as unknown)) {
      patches.set(target, 'MessagePort', threads.MessagePort);
    }
  }
}

/** The vm pools have Node's fetch but not its ReadableStream, and that fetch refuses a stream of any other class. */
function useRuntimeStreams(patches: Patches): void {
  const { ReadableStream, Response } = patches.target;
  const Class = !ReadableStream && Response && member(new Response('').body, 'constructor');
  if (member(Class, 'name') === 'ReadableStream') patches.set(patches.target, 'ReadableStream', Class, false);
}

/** A test's clock takes the place of Node's own timers here, so it drove the DOM's FileReader. It must drive ours. */
function onFakeClock(drain: () => void): (() => void) | undefined {
  const { setTimeout, clearTimeout } = globalScope;
  if (!setTimeout || !('clock' in setTimeout)) return undefined;
  const timer = setTimeout(drain, 0);
  return () => clearTimeout?.(timer);
}

/** Vitest, and the like of global-jsdom, which copy a DOM's window onto Node's global. */
export const vitest: HostAdapter = {
  applies: (scope) => scope === globalScope && scope.document !== undefined && scope.process !== undefined,

  // Its subclass of Node's URL would, in the vm pools, take Node's own blobs for jsdom's too.
  createURL(blob) {
    const NodeBlob = runtimeClasses()?.Blob;
    if (!NodeBlob || ownData(blob) || !isBlobOf(NodeBlob, blob)) return undefined;
    const Base = Object.getPrototypeOf(globalScope.URL ?? {}) as object;
    return hostValue(Base, 'createObjectURL')?.call(Base, blob) as string | undefined;
  },

  setUp(patches) {
    useRuntimeRequest(patches);
    useRuntimePorts(patches);
    useRuntimeStreams(patches);
  },

  bridge(patches) {
    // In a sandbox, as Jest's, the DOM keeps the real timers.
    const isNodesGlobal = builtin('util')?.TextEncoder instanceof Function;
    if (isNodesGlobal && patches.target.FileReader) patches.onUndo(shareTasksWith(onFakeClock));
  },
};
