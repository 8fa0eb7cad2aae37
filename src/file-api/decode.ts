import { carrying, createDecoder, type Decoder, getEncoding } from '../platform/codecs.js';
import { mimeTypeLibrary } from '../platform/libraries.js';

/** The Text steps of https://w3c.github.io/FileAPI/#blob-package-data, up to the decoding. */
export function determineEncoding(mimeType: string, encodingName?: string): string {
  let encoding = encodingName === undefined ? null : getEncoding(encodingName);
  if (encoding === null && mimeType.includes('charset')) {
    const charset = mimeTypeLibrary().MIMEType.parse(mimeType)?.parameters.get('charset');
    if (charset !== undefined) encoding = getEncoding(charset);
  }
  return encoding ?? 'utf-8';
}

/** https://encoding.spec.whatwg.org/#bom-sniff */
function sniffBOM(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : undefined;
}

/** Starts the decoder that `choose` names for the input's byte order mark, and skips the mark if it is that one's. */
export function sniffing(choose: (marked: string | undefined) => string): Decoder {
  let decoder: Decoder | undefined;
  const usable = (bytes: Uint8Array): number => (decoder || bytes.length >= 3 || bytes[0] < 0xef ? bytes.length : 0);
  return carrying(usable, (chunk, isLast) => {
    if (decoder) return decoder(chunk, isLast);
    const marked = sniffBOM(chunk);
    const encoding = choose(marked);
    decoder = createDecoder(encoding);
    return decoder(encoding === marked ? chunk.subarray(marked === 'utf-8' ? 3 : 2) : chunk, isLast);
  });
}
