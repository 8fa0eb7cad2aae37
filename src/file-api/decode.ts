import { charsetOf } from '#charset';
import { carrying, type Decoder } from '../encoding/decoder.js';
import { createDecoder, getEncoding } from '../encoding/encodings.js';

/** The Text steps of https://w3c.github.io/FileAPI/#blob-package-data, up to the decoding. */
export function determineEncoding(mimeType: string, encodingName = ''): string {
  return getEncoding(encodingName) ?? getEncoding(charsetOf(mimeType) ?? '') ?? 'utf-8';
}

/** https://encoding.spec.whatwg.org/#bom-sniff */
export function sniffBOM(bytes: Uint8Array): string | undefined {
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
