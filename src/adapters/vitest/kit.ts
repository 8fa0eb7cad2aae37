import type { Patches } from '../../host/patches.js';
import { builtin } from '../../platform/node-builtins.js';
import { member } from '../../platform/runtime.js';
import type { TestTool } from '../kit.js';
import { vitest } from './index.js';

/** Vitest subclasses Node's Request to convert the DOM's blobs. In its vm pools that would take any Blob for one. */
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
  if (!threads || target.MessageChannel !== (threads.MessageChannel as unknown)) return;
  if (target.MessagePort !== (threads.MessagePort as unknown)) patches.set(target, 'MessagePort', threads.MessagePort);
}

/** The vm pools have Node's fetch but not its ReadableStream, and that fetch refuses a stream of any other class. */
function useRuntimeStreams(patches: Patches): void {
  const { ReadableStream, Response } = patches.target;
  const Class = !ReadableStream && Response && member(new Response('').body, 'constructor');
  if (member(Class, 'name') === 'ReadableStream') patches.set(patches.target, 'ReadableStream', Class, false);
}

export const vitestTool: TestTool = (patches, extendExpect) => {
  // Vitest's one private name, for where it has no global `expect`. Without it, Jest's way serves.
  extendExpect(member(patches.target, Symbol.for('expect-global')));
  if (!vitest.applies?.(patches.target)) return;
  for (const use of [useRuntimeRequest, useRuntimePorts, useRuntimeStreams]) use(patches);
};
