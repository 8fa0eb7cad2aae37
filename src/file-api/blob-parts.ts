import { fromParts } from '#from-parts';
import type { Part } from '../bytes/from-parts.js';
import { claimsToBeBlob, type ForeignBlob } from '../host/reading/foreign-blob.js';
import { isObject, nativeLineEnding } from '../platform/runtime.js';
import { toBufferSource } from '../webidl/buffer-source.js';
import { type Dictionary, toDOMString, toEnumeration } from '../webidl/conversions.js';
import { type FileData, foreignData, normalizeType, ownData } from './blob-data.js';
import type { Creation } from './instances.js';
import type { BlobPropertyBag, EndingType } from './types.js';

const endingTypes: readonly EndingType[] = ['transparent', 'native'];

export function toBlobPropertyBag(options: Dictionary, context: string): Required<BlobPropertyBag> {
  const endingsMember = options.endings;
  const endings =
    endingsMember === undefined
      ? 'transparent'
      : toEnumeration(endingsMember, endingTypes, `${context} member endings`);
  const typeMember = options.type;
  return { endings, type: typeMember === undefined ? '' : toDOMString(typeMember, `${context} member type`) };
}

/** Converts to the union (BufferSource or Blob or USVString). Lone surrogates are replaced later. */
export function toBlobPart(value: unknown, context: string): Part {
  if (typeof value === 'string') return value;
  if (!isObject(value)) return toDOMString(value, context);
  const part = ownData(value)?.bytes ?? toBufferSource(value, context);
  if (part) return part;
  if (claimsToBeBlob(value)) return foreignData(value, context).bytes;
  const text = toDOMString(value, context);
  // Some blobs show what they are only in their string form.
  if (/^\[object (Blob|File)]$/.test(text) && 'size' in value) return foreignData(value as ForeignBlob, context).bytes;
  return text;
}

/** https://w3c.github.io/FileAPI/#convert-line-endings-to-native */
function convertLineEndingsToNative(text: string): string {
  return text.replace(/\r\n?|\n/g, nativeLineEnding());
}

/** https://w3c.github.io/FileAPI/#process-blob-parts */
export function processBlobParts(given: Part[], options: Required<BlobPropertyBag>, file?: FileData): Creation {
  const { endings, type } = options;
  const parts =
    endings === 'native'
      ? given.map((part) => (typeof part === 'string' ? convertLineEndingsToNative(part) : part))
      : given;
  return { data: { bytes: fromParts(parts), type: normalizeType(type) }, file, parts };
}
