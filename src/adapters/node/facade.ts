import { hostBlobOf, stretchesOf } from '../../bridge/host-parts.js';
import { copyToHost } from '../../bridge/to-native.js';
import { ForeignSource } from '../../bytes/foreign-source.js';
import { isFile, ownData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { createInstance } from '../../file-api/instances.js';
import type { BlobLike } from '../../file-api/types.js';
import { copyBytes } from '../../platform/foreign-blob-sync.js';
import type { BlobClasses } from '../../platform/host-classes.js';
import { builtin } from '../../platform/node-builtins.js';
import { isCallable, member, once } from '../../platform/runtime.js';
import { internalKeys } from './handle.js';

// Node's fetch reads a blob by its public methods. So where a copy cannot be made at once, it gets a facade: an instance
// of Node's class that forwards them, and makes the copy only if something asks for the internal handle.

/** A subclass may keep its content elsewhere and give it by a `stream()` of its own. */
function hasOwnStream(blob: BlobLike): boolean {
  return ownData(blob) !== undefined && member(blob, 'stream') !== member(Blob.prototype, 'stream');
}

function needsFacade(blob: BlobLike, classes: BlobClasses, context: string): boolean {
  const isAsynchronous = (stretch: Parameters<typeof hostBlobOf>[0]): boolean =>
    'source' in stretch &&
    stretch.source instanceof ForeignSource &&
    !isCallable(member(stretch.source.blob, copyBytes)) &&
    !hostBlobOf(stretch, classes.Blob);
  return hasOwnStream(blob) || stretchesOf(toBlobData(blob, context).bytes).some(isAsynchronous);
}

export function makeFacade(blob: BlobLike, classes: BlobClasses, context: string): globalThis.Blob | undefined {
  const keys = internalKeys();
  if (!keys || !classes.File || !needsFacade(blob, classes, context)) return undefined;

  const data = toBlobData(blob, context);
  if (data.bytes.size > (builtin('buffer')?.kMaxLength ?? 0)) return undefined;
  const content = hasOwnStream(blob) ? (blob as Blob) : createInstance(Object.create(Blob.prototype) as Blob, { data });
  const facade = isFile(blob)
    ? new classes.File([], blob.name, { type: data.type, lastModified: blob.lastModified })
    : new classes.Blob([], { type: data.type });

  const define = (key: PropertyKey, descriptor: PropertyDescriptor): void => {
    Object.defineProperty(facade, key, { configurable: true, ...descriptor });
  };
  define('size', { value: content.size });
  define(keys.length, { value: content.size });
  define(keys.handle, { get: once(() => member(copyToHost(blob, classes, context), keys.handle)) });
  for (const name of ['stream', 'textStream', 'text', 'bytes', 'arrayBuffer'] as const) {
    define(name, { value: () => content[name](), writable: true });
  }
  const slice = (start?: number, end?: number, type?: string): globalThis.Blob => {
    const part = content.slice(start, end, type);
    return makeFacade(part, classes, context) ?? copyToHost(part, classes, context);
  };
  define('slice', { value: slice, writable: true });
  return facade;
}
