// What kind of global a scope is. The `detect` entry holds this file, so it uses nothing newer than ES5.
import { attempt, type GlobalScope, isCallable } from '../platform/runtime.js';

export function isWindow(scope: GlobalScope): boolean {
  return scope.window !== undefined && scope.document !== undefined;
}

/** Not by its class, whose name some servers' globals have too. */
export function isServiceWorker(scope: GlobalScope): boolean {
  return isCallable(scope.skipWaiting);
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
