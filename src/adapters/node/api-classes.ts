import type { APIGroup, BlobClasses } from '../../host/adapters.js';
import { hostClasses } from '../../host/classes.js';
import { builtin } from '../../platform/node-builtins.js';
import { attempt, type Callable, type GlobalScope, isCallable } from '../../platform/runtime.js';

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

/** The runtime's classes, for the groups of APIs that take them even under a test DOM. */
export function classesOf(scope: GlobalScope, group: APIGroup): BlobClasses | undefined {
  const runtime = builtin('buffer') as BlobClasses | undefined;
  if (group === 'runtime') return runtime;
  if (group === 'dom' || !runtime || hostClasses(scope)?.Blob === runtime.Blob) return undefined;

  const [Class, takes] = group === 'fetch' ? [scope.Response, takesBody] : [scope.FormData, takesEntry];
  if (!isCallable(Class) || !Class.prototype) return undefined;
  if (!takesRuntimeBlobs.has(Class.prototype)) {
    const answer = attempt(() => takes(Class, new runtime.Blob(['.'], { type: 'a/b' })));
    takesRuntimeBlobs.set(Class.prototype, answer === true);
  }
  return takesRuntimeBlobs.get(Class.prototype) ? runtime : undefined;
}
