import type { HostAdapter, Patcher } from '../../bridge/adapter.js';
import { copyToHost } from '../../bridge/to-native.js';
import { type BlobData, ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { type BlobClasses, isBlobOf } from '../../platform/host-classes.js';
import { builtin } from '../../platform/node-builtins.js';
import { member } from '../../platform/runtime.js';
import { makeFacade } from './facade.js';
import { internalKeys, readThroughHandle } from './handle.js';
import { bridgeMultipartParser } from './multipart-parser.js';

function runtimeClasses(): BlobClasses | undefined {
  return builtin('buffer') as BlobClasses | undefined;
}

/** Node asks for a blob's handle several times in one call. */
const handles = new WeakMap<BlobData, unknown>();

function getHandle(this: object): unknown {
  const data = ownData(this);
  const [classes, keys] = [runtimeClasses(), internalKeys()];
  if (!data || !classes || !keys) return undefined;
  if (!handles.has(data)) handles.set(data, member(copyToHost(this, classes, 'A Blob given to Node'), keys.handle));
  return handles.get(data);
}

/** Node's own constructors, which no patch of a global reaches, then take our blobs as parts. */
function lendHandles(patches: Patcher): void {
  const key = internalKeys()?.handle;
  if (!key) return;
  patches.define(Blob.prototype, key, {
    get: getHandle,
    // Node's blobs inherit this accessor.
    set(this: object, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

/** Node, and as far as they have its modules, Bun and Deno. It applies under a test DOM too. */
export const node: HostAdapter = {
  applies: () => runtimeClasses() !== undefined,
  runtimeClasses,

  readSync(blob, start, end) {
    const NodeBlob = runtimeClasses()?.Blob;
    return NodeBlob && isBlobOf(NodeBlob, blob) ? readThroughHandle(blob as globalThis.Blob, start, end) : undefined;
  },

  make: (blob, classes, context) =>
    classes.Blob === runtimeClasses()?.Blob ? makeFacade(blob, classes, context) : undefined,

  resolveURL(url) {
    // Node ignores a query, and Deno has the function but no store behind it.
    const blob = url.includes('?') || member(globalThis, 'Deno') ? undefined : builtin('buffer')?.resolveObjectURL(url);
    return blob ?? (url.startsWith('blob:nodedata:') ? null : undefined);
  },

  bridge(patches) {
    bridgeMultipartParser(patches);
    lendHandles(patches);
  },
};
