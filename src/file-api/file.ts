import { inspect, inspectAs, type Inspector, isObject } from '../platform/runtime.js';
import { requireArguments, toDictionary, toLongLong, toSequence, toUSVString } from '../webidl/conversions.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { normalizeType, processBlobParts, toBlobPropertyBag } from './blob-parts.js';
import { Blob, isBlob, setData, toBlobPart } from './blob.js';
import type { BlobPart, FileLike, FilePropertyBag } from './types.js';

const argumentNames = ['fileBits', 'fileName'];

/** https://w3c.github.io/FileAPI/#file-section */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class File extends Blob {
  readonly #name: string;
  readonly #lastModified: number;

  constructor(fileBits: Iterable<BlobPart>, fileName: string, options: FilePropertyBag | undefined = undefined) {
    requireArguments(arguments.length, argumentNames, 'File constructor');
    const parts = toSequence(fileBits, toBlobPart, 'File constructor: argument 1 (fileBits)');
    const name = toUSVString(fileName, 'File constructor: argument 2 (fileName)');
    const context = 'File constructor: argument 3 (options)';
    const members = toDictionary(options, context);
    const { endings, type } = toBlobPropertyBag(members, context);
    const { lastModified } = members;
    const date = lastModified === undefined ? Date.now() : toLongLong(lastModified, `${context} member lastModified`);

    super();
    setData(this, { bytes: processBlobParts(parts, endings), type: normalizeType(type) });
    this.#name = name;
    this.#lastModified = date;
  }

  get name(): string {
    if (!isObject(this) || !(#name in this)) throw illegalInvocation('File', 'name');
    return this.#name;
  }

  get lastModified(): number {
    if (!isObject(this) || !(#name in this)) throw illegalInvocation('File', 'lastModified');
    return this.#lastModified;
  }

  /** @internal */
  override [inspect](_depth: number, options: object, inspector?: Inspector): string {
    const fields =
      #name in this ? { size: this.size, type: this.type, name: this.name, lastModified: this.lastModified } : {};
    return inspectAs('File', fields, options, inspector);
  }
}
defineInterface(File, 'File');

/** Not in the standard, but the DOM's type of a File has it. It is undefined on ours. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface File {
  readonly webkitRelativePath: string;
}

/** @internal Whether `value` is a File of any implementation. */
export function isFile(value: unknown): value is FileLike {
  return isBlob(value) && typeof (value as FileLike).name === 'string';
}
