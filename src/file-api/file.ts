import { assignOver, attempt, inherits, inspect, inspectAs, type Inspector } from '../platform/runtime.js';
import {
  noMembers,
  requireArguments,
  toDictionary,
  toLongLong,
  toSequence,
  toUSVString,
} from '../webidl/conversions.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { type FileData, ownFileData } from './blob-data.js';
import { processBlobParts, toBlobPart, toBlobPropertyBag } from './blob-parts.js';
import { blank, Blob } from './blob.js';
import { createInstance, type Creation, instances } from './instances.js';
import type { BlobPart, FilePropertyBag } from './types.js';

/** @internal */
export { isFile } from './blob-data.js';

const argumentNames = ['fileBits', 'fileName'];

/** @internal https://w3c.github.io/FileAPI/#file-constructor, for `count` arguments. */
export function toFileCreation(count: number, fileBits: unknown, fileName: unknown, options: unknown): Creation {
  requireArguments(count, argumentNames, 'File constructor');
  const parts = toSequence(fileBits, toBlobPart, 'File constructor: argument 1 (fileBits)');
  const name = toUSVString(fileName, 'File constructor: argument 2 (fileName)');
  const context = 'File constructor: argument 3 (options)';
  const members = toDictionary(options, context);
  const bag = toBlobPropertyBag(members, context);
  const date = members.lastModified;
  const lastModified = date === undefined ? Date.now() : toLongLong(date, `${context} member lastModified`);
  return processBlobParts(parts, bag, { name, lastModified });
}

/**
 * https://w3c.github.io/FileAPI/#file-section
 *
 * As a type it means this package's File, which has `textStream()`. For a parameter that also takes a user's own
 * file, write `FileLike` or `globalThis.File`.
 */
export class File extends Blob {
  constructor(fileBits: Iterable<BlobPart>, fileName: string, options: FilePropertyBag = noMembers) {
    let creation: Creation;
    try {
      creation = toFileCreation(arguments.length, fileBits, fileName, options);
    } catch (error) {
      // eslint-disable-next-line prefer-rest-params -- the constructor's `length` is the standard's
      const other = instances.constructOtherwise?.('File', Array.from(arguments), new.target);
      if (other) return other as File;
      throw error;
    }
    super(blank);
    return createInstance(this, creation);
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return inherits(this, value) || (this === File && ownFileData(value) !== undefined);
  }

  get name(): string {
    return thisFile(this, 'name').name;
  }

  get lastModified(): number {
    return thisFile(this, 'lastModified').lastModified;
  }

  /** https://wicg.github.io/entries-api/#dom-file-webkitrelativepath */
  get webkitRelativePath(): string {
    return thisFile(this, 'webkitRelativePath').relativePath ?? '';
  }

  /** Tests assign it, which they can on a File that lacks it. */
  set webkitRelativePath(value: string) {
    assignOver(this, 'webkitRelativePath', value);
  }

  /** @internal */
  override [inspect](_depth: number, options: object, inspector?: Inspector): string {
    const fieldsOf = ({ size, type, name, lastModified }: File): object => ({ size, type, name, lastModified });
    return inspectAs('File', attempt(() => fieldsOf(this)) ?? {}, options, inspector);
  }
}
defineInterface(File, 'File');

/** The brand check. */
function thisFile(value: File, member: string): FileData {
  const file = ownFileData(value) ?? (instances.includes?.(value, 'File') && value);
  if (!file) throw illegalInvocation('File', member);
  return file;
}
