/** What every implementation's Blob has. Ours takes any of them. */
export interface BlobLike {
  readonly size: number;
  readonly type: string;
}

/** Any implementation's File: ours, the browser's or Node's. Every reader of this package takes it. */
export interface FileLike extends BlobLike {
  readonly name: string;
  readonly lastModified: number;
}

export type BlobPart = ArrayBuffer | ArrayBufferView | BlobLike | string;

export type EndingType = 'transparent' | 'native';

export interface BlobPropertyBag {
  type?: string;
  endings?: EndingType;
}

export interface FilePropertyBag extends BlobPropertyBag {
  lastModified?: number | Date;
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore The module is missing without Node's types, and then this goes unused. */
type NodeStream<Chunk> = import('node:stream/web').ReadableStream<Chunk>;

/** The DOM's and Node's stream types do not fit each other, so where a program has both, this is both. */
export type BlobStream<Chunk> = ReadableStream<Chunk> &
  (typeof globalThis extends { Buffer: unknown; onmessage: unknown } ? NodeStream<Chunk> : unknown);
