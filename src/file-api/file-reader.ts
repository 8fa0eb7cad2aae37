import { EventTargetBase } from '#events';
import { ForeignSource } from '../bytes/foreign-source.js';
import { isObject, keepPrototype } from '../platform/runtime.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { createEventHandler, type EventHandler } from './event-handlers.js';
import type { Format } from './package-data.js';
import type { ProgressEvent } from './progress-event.js';
import { toBlobArgument, toEncodingArgument } from './read-arguments.js';
import { DONE, EMPTY, LOADING, type ReaderState, startReadOperation } from './read-operation.js';
import type { BlobLike } from './types.js';

const eventTypes = ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend'] as const;

export type FileReaderEventType = (typeof eventTypes)[number];
export type FileReaderListener = (this: FileReader, event: ProgressEvent<FileReader>) => unknown;

/** https://w3c.github.io/FileAPI/#APIASynch */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class FileReader extends EventTargetBase {
  declare static readonly EMPTY: 0;
  declare static readonly LOADING: 1;
  declare static readonly DONE: 2;

  readonly #state: ReaderState = { target: this, state: EMPTY, result: null, error: null, abort: null };
  readonly #handlers = new Array<EventHandler | undefined>(eventTypes.length);

  constructor() {
    super();
    keepPrototype(this, new.target);
  }

  readAsArrayBuffer(blob: BlobLike): void {
    FileReader.#read(this, 'ArrayBuffer', arguments.length, blob);
  }

  readAsBinaryString(blob: BlobLike): void {
    FileReader.#read(this, 'BinaryString', arguments.length, blob);
  }

  readAsText(blob: BlobLike, encoding = ''): void {
    FileReader.#read(this, 'Text', arguments.length, blob, encoding);
  }

  readAsDataURL(blob: BlobLike): void {
    FileReader.#read(this, 'DataURL', arguments.length, blob);
  }

  abort(): void {
    const fr = FileReader.#check(this, 'abort').#state;
    fr.result = null;
    fr.abort?.();
  }

  get readyState(): 0 | 1 | 2 {
    return FileReader.#check(this, 'readyState').#state.state;
  }

  get result(): string | ArrayBuffer | null {
    return FileReader.#check(this, 'result').#state.result;
  }

  get error(): DOMException | null {
    return FileReader.#check(this, 'error').#state.error;
  }

  static #check(value: unknown, member: string): FileReader {
    if (isObject(value) && #state in value) return value;
    throw illegalInvocation('FileReader', member);
  }

  static #read(value: unknown, format: Format, count: number, blob: unknown, encoding: unknown = ''): void {
    const state = FileReader.#check(value, `readAs${format}`).#state;
    const method = `FileReader.readAs${format}`;
    const data = toBlobArgument(count, blob, method, ForeignSource);
    startReadOperation(state, data, format, toEncodingArgument(encoding, method));
  }

  static {
    eventTypes.forEach((type, index) => {
      const name = `on${type}`;
      Object.defineProperty(this.prototype, name, {
        get(this: unknown) {
          return FileReader.#check(this, name).#handlers[index]?.value ?? null;
        },
        set(this: FileReader, value: unknown) {
          (FileReader.#check(this, name).#handlers[index] ??= createEventHandler(this, type)).set(value);
        },
        configurable: true,
      });
    });
  }
}
defineInterface(FileReader, 'FileReader', { EMPTY, LOADING, DONE });

type AddArguments = Parameters<EventTarget['addEventListener']>;
type RemoveArguments = Parameters<EventTarget['removeEventListener']>;

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface FileReader extends Record<`on${FileReaderEventType}`, FileReaderListener | null> {
  readonly EMPTY: 0;
  readonly LOADING: 1;
  readonly DONE: 2;
  addEventListener(type: FileReaderEventType, listener: FileReaderListener, options?: AddArguments[2]): void;
  addEventListener(...args: AddArguments): void;
  removeEventListener(type: FileReaderEventType, listener: FileReaderListener, options?: RemoveArguments[2]): void;
  removeEventListener(...args: RemoveArguments): void;
}
