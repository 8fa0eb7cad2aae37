// Hermes takes many times as long as the native side to decode, so a native blob is packaged there where that is exact.
import { utf8Length } from '#codecs';
import type { ByteSequence } from '../../bytes/byte-sequence.js';
import { foreignData } from '../../file-api/blob-data.js';
import { determineEncoding } from '../../file-api/decode.js';
import { type Format, packageData, readAllText } from '../../file-api/package-data.js';
import { finish } from '../../file-api/packaging.js';
import type { HostReader, ReadAs } from '../../host/adapters.js';
import { hostValue } from '../../host/replaced.js';
import { globalScope } from '../../platform/runtime.js';
import { toWellFormed } from '../../platform/well-formed.js';
import { type NativeBlob, nativeClasses } from './privates.js';

type Result = string | ArrayBuffer;

function readNatively<T>(blob: NativeBlob, format: Format): Promise<T> {
  return new Promise((resolve, reject) => {
    const reader = new (hostValue(globalScope, 'FileReader') as unknown as typeof FileReader)();
    reader.onload = () => resolve(reader.result as T);
    reader.onerror = () => reject(reader.error ?? new Error('The read failed.'));
    reader[`readAs${format}`](blob as unknown as Blob);
  });
}

/**
 * Reads through a slice, which lasts even if the blob is closed meanwhile. It also has no type: React Native's reader
 * takes the first comma of a data URL for the start of the bytes, even if that lies in the type.
 */
async function through<T>(blob: NativeBlob, read: (slice: NativeBlob) => Promise<T>, ...range: number[]): Promise<T> {
  const slice = nativeClasses().Blob.prototype.slice.call(blob, range[0], range[1]);
  try {
    return await read(slice);
  } finally {
    slice.close();
  }
}

const bytesOf = (slice: NativeBlob): ByteSequence => foreignData(slice, 'The Blob').bytes;

/** The platforms differ from the standard, and from each other, on malformed text, NULs and byte order marks. */
async function readUTF8(slice: NativeBlob, otherwise: () => Result | Promise<Result>): Promise<Result> {
  const text = await readNatively<string | null>(slice, 'Text');
  if (typeof text !== 'string' || text.startsWith('\ufeff') || text.includes('\ufffd')) return otherwise();
  const isExact = text.length === slice.size || (utf8Length(text) === slice.size && toWellFormed(text) === text);
  return isExact ? text : otherwise();
}

export const readBuffer = (blob: NativeBlob): Promise<ArrayBuffer> =>
  through(blob, (slice) => readNatively(slice, 'ArrayBuffer'));

export const readText = (blob: NativeBlob): Promise<Result> =>
  through(blob, (slice) => readUTF8(slice, () => readAllText(bytesOf(slice))));

async function readAs(slice: NativeBlob, ...[format, mimeType, encodingName]: ReadAs): Promise<Result> {
  const here = (): Promise<Result> => finish(packageData(bytesOf(slice), format, mimeType, encodingName));
  if (format === 'ArrayBuffer') return readNatively(slice, format);
  if (format === 'Text' && determineEncoding(mimeType, encodingName) === 'utf-8') return readUTF8(slice, here);
  if (format !== 'DataURL') return here();
  const url = await readNatively<string>(slice, format);
  return `data:${mimeType || 'application/octet-stream'};base64${url.slice(url.indexOf(','))}`;
}

export function readerFor(blob: NativeBlob): HostReader {
  return {
    read: (_, __, canWait) => (canWait ? readBuffer(blob) : undefined),
    // A subclass or a test may claim another size than the store has.
    readAs: (start, end, ...how) =>
      blob.data.size === blob.size ? through(blob, (slice) => readAs(slice, ...how), start, end) : undefined,
  };
}
