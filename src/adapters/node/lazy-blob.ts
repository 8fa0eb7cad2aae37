import { segmentsOf, toHostParts } from '../../bridge/to-host/copy.js';
import type { ByteSequence, Range } from '../../bytes/byte-sequence.js';
import { attempt, globalScope, isCallable, member } from '../../platform/runtime.js';
import { type DiskFile, diskFileOf } from '../../bridge/to-host/disk-file.js';
import { requireNodeTakes } from './size-limit.js';

const fs = (): typeof import('node:fs') | undefined => globalScope.process?.getBuiltinModule('fs');

/**
 * Node 20 has only `fs.openAsBlob`. That makes its blob at once and resolves a promise with it, and resolving asks a
 * value for its `then`. So a getter that stands for the length of the call sees the blob.
 */
function openAsBlobSync(path: string, NodeBlob: typeof Blob): Blob | undefined {
  const open = member(fs(), 'openAsBlobSync');
  if (isCallable(open)) return open(path) as Blob;

  const seen: Blob[] = [];
  function get(this: Blob): void {
    seen.push(this);
  }
  Object.defineProperty(NodeBlob.prototype, 'then', { get, configurable: true });
  try {
    fs()?.openAsBlob(path).catch(() => undefined);
  } finally {
    Reflect.deleteProperty(NodeBlob.prototype, 'then');
  }
  return seen[0];
}

/** Node notices a change only by the size, and by the fraction of a second in the modification time. */
export function looksUnchangedToNode({ path, size, mtimeNs }: DiskFile): boolean {
  const now = attempt(() => fs()?.statSync(path, { bigint: true }));
  return now?.size === BigInt(size) && (now.mtimeNs - mtimeNs) % BigInt(1e9) === BigInt(0);
}

/** Undefined where Node's blob could give other bytes than the file had. */
function lazyPart(file: DiskFile, { start, size }: Range, NodeBlob: typeof Blob): Blob | undefined {
  if (!file.hasFineStamps) return undefined;
  file.settle();
  const whole = attempt(() => openAsBlobSync(file.path, NodeBlob));
  // Older Nodes cut a size to 32 bits, and the oldest cut an offset to 31.
  const head = whole?.size === file.size ? whole.slice(0, start + size) : undefined;
  return head?.size === start + size ? head.slice(start) : undefined;
}

const copiedFiles = new WeakSet<DiskFile>();

/** Whether Node has been given some of `file` in memory, where it can notice no change. So it is with an empty one. */
export function wasCopied(file: DiskFile): boolean {
  return file.size === 0 || copiedFiles.has(file);
}

/** A blob of Node's own that leaves files on disk where it can. The caller then checks that they have not changed. */
export function lazyBlob(bytes: ByteSequence, NodeBlob: typeof Blob): Blob {
  requireNodeTakes(bytes.size);
  const toParts = (segment: ByteSequence): BlobPart | BlobPart[] => {
    const file = diskFileOf(segment);
    const lazy = file && lazyPart(file, segment as Range, NodeBlob);
    if (file && !lazy) copiedFiles.add(file);
    return lazy ?? toHostParts(segment, NodeBlob);
  };
  return new NodeBlob(segmentsOf(bytes).flatMap(toParts));
}
