export type Bytes = Uint8Array<ArrayBuffer>;

/** The part of a byte stream's controller that a source of ours uses. */
export interface ByteController {
  readonly desiredSize: number | null;
  readonly byobRequest?: { readonly view: ArrayBufferView | null; respond(bytesWritten: number): void } | null;
  enqueue(chunk: Bytes): void;
  close(): void;
}

/** https://streams.spec.whatwg.org/#underlying-source-api. Each pull enqueues, closes or fails, unless cancelled. */
export interface UnderlyingSource<Controller> {
  readonly pull: (controller: Controller) => Promise<void>;
  readonly cancel: (reason?: unknown) => void | Promise<void>;
}

type Callbacks = Partial<Record<'start' | 'pull' | 'cancel', (argument: never) => unknown>>;

/** Makes a stream that pulls only when it is read. */
export type Construct = <Chunk>(source: Callbacks & { type?: 'bytes' }) => ReadableStream<Chunk>;
