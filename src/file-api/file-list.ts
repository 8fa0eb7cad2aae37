import { inspect, inspectAs, type Inspector } from '../platform/runtime.js';
import { requireArguments, toSequence, toUnsignedLong } from '../webidl/conversions.js';
import { withIndexedGetter } from '../webidl/indexed-getter.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { isFile } from './blob-data.js';
import type { File } from './file.js';
import { instances } from './instances.js';
import type { FileLike } from './types.js';

/** @internal What a list shows. It is asked each time, so a list over a live one stays live. */
export interface Files<F> {
  readonly length: number;
  get(index: number): F | undefined;
}

const contents = new WeakMap<object, Files<unknown>>();

function filesOf<F>(list: object, member: string): Files<F> {
  const files = contents.get(list);
  if (!files) throw illegalInvocation('FileList', member);
  return files as Files<F>;
}

/** https://w3c.github.io/FileAPI/#filelist-section */
export class FileList<F extends FileLike = File> {
  readonly [index: number]: F;
  declare [Symbol.iterator]: () => ArrayIterator<F>;

  private constructor(...args: unknown[]) {
    const other = instances.constructOtherwise?.('FileList', args, FileList);
    if (other) return other as FileList<F>;
    throw new TypeError('FileList constructor: illegal constructor. Use createFileList(files).');
  }

  item(index: number): F | null {
    const files = filesOf<F>(this, 'item');
    requireArguments(arguments.length, ['index'], 'FileList.item');
    const position = toUnsignedLong(index, 'FileList.item: argument 1 (index)');
    return position < files.length ? (files.get(position) as F) : null;
  }

  get length(): number {
    return filesOf(this, 'length').length;
  }

  /** @internal */
  [inspect](_depth: number, options: object, inspector?: Inspector): string {
    return inspectAs('FileList', contents.has(this) ? Array.from(this) : [], options, inspector);
  }
}
defineInterface(FileList, 'FileList');
Object.defineProperty(FileList.prototype, Symbol.iterator, {
  value: Array.prototype[Symbol.iterator],
  writable: true,
  configurable: true,
});

/** @internal A list that shows `files`. It is a new object, unless one is given that has their indices already. */
export function fileListOver<F extends FileLike>(files: Files<F>, given?: object): FileList<F> {
  const list = given ?? instances.create(withIndexedGetter({}, files));
  contents.set(Object.setPrototypeOf(list, FileList.prototype) as object, files);
  return list as FileList<F>;
}

/** @internal */
export function isOwnFileList(value: unknown): value is FileList {
  return contents.has(value as object);
}

/** @internal Converts a sequence of any implementation's Files, which keep their identity. */
export function toFiles<F extends FileLike>(files: Iterable<F>, context: string): F[] {
  const toFile = (value: unknown, itemContext: string): F => {
    if (!isFile(value)) throw new TypeError(`${itemContext} is not a File.`);
    return value as F;
  };
  return toSequence(files, toFile, context);
}

/** A FileList of `files`, which the standard gives no way to make. */
export function createFileList<F extends FileLike = File>(files: Iterable<F>): FileList<F> {
  const items = toFiles(files, 'createFileList: argument 1 (files)');
  return fileListOver({ length: items.length, get: (index) => items[index] });
}
