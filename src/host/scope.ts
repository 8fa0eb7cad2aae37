// What kind of global a scope is. The `detect` entry holds this file, so it uses nothing newer than ES5.
import { attempt, type GlobalScope, isCallable } from '../platform/runtime.js';

export function isWindow(scope: GlobalScope): boolean {
  return scope.window !== undefined && scope.document !== undefined;
}

/** Some servers have only a global of that class's name, and an app may have only a function of this one. */
export function isServiceWorker(scope: GlobalScope): boolean {
  return !!scope.ServiceWorkerGlobalScope && isCallable(scope.skipWaiting);
}

/** A browser's window or worker, where more than `fetch` loads URLs. A test DOM's classes are not native. */
export function isBrowser(scope: GlobalScope): boolean {
  const source = attempt(() => String(scope.Location ?? scope.WorkerLocation)) ?? '';
  return /^\s*(function \w*Location\(\) \{\s*\[native|\[object Location)/.test(source);
}

/** workerd forbids reading while a module loads. */
export function allowsTrialReads(scope: GlobalScope): boolean {
  return !isCallable(scope.WebSocketPair);
}
