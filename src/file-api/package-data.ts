import { isomorphicDecode } from '#codecs';
import { plainText, quickBufferPackaging, quickUTF8Packaging } from '#shortcuts';
import { type ByteSequence, Kind } from '../bytes/byte-sequence.js';
import { tooLarge } from '../bytes/failure.js';
import { readAllSync } from '../bytes/sequence-reader.js';
import { createBase64Encoder } from '../encoding/base64.js';
import type { Decoder } from '../encoding/decoder.js';
import { bytesPerCodeUnit } from '../encoding/encodings.js';
import { canHoldString } from '../platform/memory.js';
import { determineEncoding, sniffing } from './decode.js';
import { BufferPackaging, finish, finishSync, type Packaging, StringPackaging } from './packaging.js';

export type Format = 'DataURL' | 'Text' | 'ArrayBuffer' | 'BinaryString';

function requireString(bytes: ByteSequence, shortestLength: number): void {
  if (!canHoldString(Math.floor(shortestLength))) throw tooLarge(bytes.size, 'string');
}

/** Throws if the size shows that no string can hold the text. A byte order mark could still make it UTF-8. */
export function requireText(bytes: ByteSequence, encoding: string): void {
  requireString(bytes, (bytes.size - 3) / Math.max(bytesPerCodeUnit(encoding), bytesPerCodeUnit('utf-8')));
}

/** https://encoding.spec.whatwg.org/#decode, or with `followsBOM` false, that standard's "UTF-8 decode". */
function textPackaging(bytes: ByteSequence, fallback: string, followsBOM: boolean): Packaging<string> {
  const createDecoder = (): Decoder => {
    requireText(bytes, fallback);
    return sniffing((marked) => {
      const encoding = (followsBOM && marked) || fallback;
      requireString(bytes, (bytes.size - 3) / bytesPerCodeUnit(encoding));
      return encoding;
    });
  };
  const quick = fallback === 'utf-8' && quickUTF8Packaging(bytes, createDecoder);
  return quick || new StringPackaging(bytes, createDecoder());
}

const bufferPackaging = (bytes: ByteSequence) => quickBufferPackaging(bytes) ?? new BufferPackaging(bytes);

/**
 * https://w3c.github.io/FileAPI/#blob-package-data
 * Begins packaging. It throws, before any byte is read, if the size shows that the result cannot exist.
 */
export function packageData(
  bytes: ByteSequence,
  format: Format,
  mimeType: string,
  encodingName?: string,
): Packaging<string | ArrayBuffer> {
  switch (format) {
    case 'DataURL': {
      const prefix = `data:${mimeType || 'application/octet-stream'};base64,`;
      requireString(bytes, prefix.length + Math.ceil(bytes.size / 3) * 4);
      return new StringPackaging(bytes, createBase64Encoder(), prefix);
    }
    case 'Text':
      return textPackaging(bytes, determineEncoding(mimeType, encodingName), true);
    case 'ArrayBuffer':
      return bufferPackaging(bytes);
    case 'BinaryString':
      requireString(bytes, bytes.size);
      return new StringPackaging(bytes, isomorphicDecode);
  }
}

/** What `text()` gives: at once if the bytes are in memory. */
export function readAllText(bytes: ByteSequence): string | Promise<string> {
  const text = plainText(bytes);
  if (text !== undefined) return text;
  const packaging = textPackaging(bytes, 'utf-8', false);
  return bytes.kind === Kind.external ? finish(packaging) : finishSync(packaging);
}

/** What `bytes()` and `arrayBuffer()` give, through `wrap`: at once if the bytes are in memory. */
export function readAllBytes<T>(bytes: ByteSequence, wrap: (result: Uint8Array<ArrayBuffer>) => T): T | Promise<T> {
  if (bytes.kind !== Kind.external) return wrap(readAllSync(bytes));
  return finish(bufferPackaging(bytes)).then((buffer) => wrap(new Uint8Array(buffer)));
}
