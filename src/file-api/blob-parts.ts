import type { ByteSequence } from '../bytes/byte-sequence.js';
import { fromParts, type Part } from '../bytes/from-parts.js';
import { nativeLineEnding } from '../platform/runtime.js';
import { type Dictionary, toDOMString, toEnumeration } from '../webidl/conversions.js';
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

/** The rule that the constructors and `slice()` share. */
export function normalizeType(type: string): string {
  if (type === '' || !/[^ -@[-~]/.test(type)) return type;
  return /[^ -~]/.test(type) ? '' : type.toLowerCase();
}

/** https://w3c.github.io/FileAPI/#convert-line-endings-to-native */
function convertLineEndingsToNative(text: string): string {
  return text.replace(/\r\n?|\n/g, nativeLineEnding());
}

/** https://w3c.github.io/FileAPI/#process-blob-parts */
export function processBlobParts(parts: Part[], endings: EndingType): ByteSequence {
  if (endings === 'transparent') return fromParts(parts);
  return fromParts(parts.map((part) => (typeof part === 'string' ? convertLineEndingsToNative(part) : part)));
}
