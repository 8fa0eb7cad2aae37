import type { APIGroup } from '../../bridge/adapter.js';
import { type BlobClasses, hostClasses, runtimeClasses } from '../../host/classes.js';
import { attempt, type GlobalScope } from '../../platform/runtime.js';

// Where a test DOM lies over the runtime, each API takes the blobs of one of the two.

/** By the API's prototype. The first answer stands, because a bridged API takes every Blob. */
const takesRuntimeBlobs = new WeakMap<object, boolean>();

function classesTakenBy<API extends { prototype: object }>(
  scope: GlobalScope,
  Class: API | undefined,
  takes: (Class: API, blob: Blob) => boolean,
): BlobClasses | undefined {
  const dom = hostClasses(scope);
  const runtime = runtimeClasses();
  if (!runtime || !Class?.prototype || dom?.Blob === runtime.Blob) return dom;
  if (!takesRuntimeBlobs.has(Class.prototype)) {
    const answer = attempt(() => takes(Class, new runtime.Blob(['.'], { type: 'a/b' })));
    takesRuntimeBlobs.set(Class.prototype, answer === true);
  }
  return takesRuntimeBlobs.get(Class.prototype) ? runtime : dom;
}

export function fetchClasses(scope: GlobalScope): BlobClasses | undefined {
  return classesTakenBy(scope, scope.Response, (Class, blob) => new Class(blob).headers.get('content-type') === 'a/b');
}

export function formClasses(scope: GlobalScope): BlobClasses | undefined {
  return classesTakenBy(scope, scope.FormData, (Class, blob) => {
    const form = new Class();
    form.append('probe', blob);
    return typeof form.get('probe') === 'object';
  });
}

export function classesOf(scope: GlobalScope, family: APIGroup): BlobClasses | undefined {
  if (family === 'dom') return undefined;
  return family === 'runtime' ? runtimeClasses() : family === 'fetch' ? fetchClasses(scope) : formClasses(scope);
}
