// Where a test DOM lies over a runtime, each API takes the blobs of one of the two.
import { attempt, type Callable, type GlobalScope, isCallable } from '../platform/runtime.js';
import { adapters, type APIGroup, type BlobClasses, firstAnswer } from './adapters.js';
import { hostClasses, runtimeClasses } from './classes.js';

/** By the API's prototype. The first answer stands, because a bridged API takes every Blob. */
const takesRuntimeBlobs = new WeakMap<object, boolean>();

function takesBody(Response: Callable, blob: Blob): boolean {
  return (new Response(blob) as Response).headers.get('content-type') === blob.type;
}

function takesEntry(FormData: Callable, blob: Blob): boolean {
  const form = new FormData() as FormData;
  form.append('probe', blob);
  return typeof form.get('probe') === 'object';
}

/** The classes whose instances a group of the scope's APIs takes. */
export function classesOf(scope: GlobalScope, group: APIGroup): BlobClasses | undefined {
  const dom = firstAnswer(adapters(), (adapter) => adapter.classesOf?.(scope, group)) ?? hostClasses(scope);
  const runtime = runtimeClasses();
  if ((group !== 'fetch' && group !== 'form') || !runtime || dom?.Blob === runtime.Blob) return dom;

  const [Class, takes] = group === 'fetch' ? [scope.Response, takesBody] : [scope.FormData, takesEntry];
  if (!isCallable(Class) || !Class.prototype) return dom;
  if (!takesRuntimeBlobs.has(Class.prototype)) {
    const answer = attempt(() => takes(Class, new runtime.Blob(['.'], { type: 'a/b' })));
    takesRuntimeBlobs.set(Class.prototype, answer === true);
  }
  return takesRuntimeBlobs.get(Class.prototype) ? runtime : dom;
}

/** Whether these groups of the scope's APIs are the runtime's own, and not a test DOM's. */
export function areRuntimes(scope: GlobalScope, ...groups: APIGroup[]): boolean {
  const runtime = runtimeClasses();
  return runtime !== undefined && groups.every((group) => classesOf(scope, group)?.Blob === runtime.Blob);
}
