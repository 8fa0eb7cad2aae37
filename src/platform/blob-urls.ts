import { type BlobClasses, hostClasses, hostValue, runtimeClasses } from './host-classes.js';
import { nodeBuffer } from './node-builtins.js';
import { attempt, globalScope, type Scope } from './runtime.js';

export function serializeURL(url: string): string {
  return attempt(() => new globalScope.URL(url).href) ?? url;
}

/** Registers what `convert` gives in the host's own store. Undefined if there is none, or it is a stub. */
export function createHostURL(
  scope: Scope,
  convert: (classes: BlobClasses | undefined) => unknown,
): string | undefined {
  const create = hostValue(scope.URL, 'createObjectURL');
  // Under a test DOM, the only real store is the runtime's.
  const url = create && attempt(() => create.call(scope.URL, convert(runtimeClasses() ?? hostClasses(scope))));
  return typeof url === 'string' && url.startsWith('blob:') ? url : undefined;
}

export function revokeHostURL(scope: Scope, url: string): void {
  attempt(() => hostValue(scope.URL, 'revokeObjectURL').call(scope.URL, url));
}

/** Only Node and Bun let a script look into their store. */
export function resolveHostURL(url: string): unknown {
  return url.includes('?') ? undefined : nodeBuffer?.resolveObjectURL(url);
}

export function isHostURLRevoked(url: string): boolean {
  return url.startsWith('blob:nodedata:') && nodeBuffer !== undefined && !resolveHostURL(url);
}
