// readAsText's `fatal` and `fallback`. The source is read once, and its bytes are kept until their encoding is settled.
import { charsetOf } from '#charset';
import { utf8Length } from '#codecs';
import { fromSource } from '../bytes/byte-sequence.js';
import { MemorySource } from '../bytes/memory-source.js';
import { bytesPerCodeUnit, getEncoding } from '../encoding/encodings.js';
import type { BlobData } from '../file-api/blob-data.js';
import { sniffBOM } from '../file-api/decode.js';
import { requireText } from '../file-api/package-data.js';
import type { ReadOptions } from './options.js';
import { read } from './read.js';

/** How U+FFFD is written where it can be, and the place of the byte that, less one, makes it U+FFFC. */
const REPLACEMENT_CHARACTER: Record<string, [number[], number] | undefined> = {
  'utf-8': [[0xef, 0xbf, 0xbd], 2],
  'utf-16be': [[0xff, 0xfd], 1],
  'utf-16le': [[0xfd, 0xff], 0],
  gb18030: [[0x84, 0x31, 0xa4, 0x37], 3],
};

/**
 * A copy with U+FFFC for each U+FFFD that the bytes spell out, so that any U+FFFD in its text is an error. A match
 * that straddles two characters changes them, but never whether they are well formed. Undefined if there is no match.
 */
function withoutReplacementCharacters(bytes: Uint8Array, encoding: string): Uint8Array | undefined {
  const spelling = REPLACEMENT_CHARACTER[encoding === 'gbk' ? 'gb18030' : encoding];
  if (!spelling) return undefined;
  const [sought, place] = spelling;
  let copy: Uint8Array | undefined;
  for (let at = bytes.indexOf(sought[0]); at >= 0; at = bytes.indexOf(sought[0], at + 1)) {
    if (sought.every((byte, step) => bytes[at + step] === byte)) (copy ??= bytes.slice())[at + place]--;
  }
  return copy;
}

/** Where the first malformed byte is, given the text before it. */
function describePlace(before: string, encoding: string, hasMark: boolean): string {
  let line = 1;
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(before);) line++;
  const text = hasMark ? `\ufeff${before}` : before;
  const width = bytesPerCodeUnit(encoding);
  // In a multi-byte legacy encoding, the text does not tell how many bytes it took.
  if (width > 3) return `line ${line}`;
  return `byte offset ${encoding === 'utf-8' ? utf8Length(text) : text.length * width}, line ${line}`;
}

function requireEncoding(label: string, source: string): string {
  const encoding = getEncoding(label);
  if (encoding) return encoding;
  throw new RangeError(
    `readAsText: ${source} ${JSON.stringify(label)} is not a label of the Encoding Standard. ` +
      "Pass one that is, such as { encoding: 'windows-1252' }.",
  );
}

/** The encoding that the caller or the type names. */
function namedEncoding(type: string, { encoding, fatal }: ReadOptions, hasMark: boolean): string | undefined {
  const find = (label: string | undefined, source: string): string | undefined =>
    label === undefined ? undefined : fatal ? requireEncoding(label, source) : getEncoding(label);
  return find(encoding, 'the encoding') ?? (hasMark ? undefined : find(charsetOf(type), "the type's charset"));
}

export async function readCheckedText(data: BlobData, options: ReadOptions): Promise<string> {
  const { signal, fatal } = options;
  const fallback = options.fallback === undefined ? undefined : requireEncoding(options.fallback, 'the fallback');
  // What can fail before the read does so: an unknown `encoding`, and a size that no string can hold.
  requireText(data.bytes, namedEncoding(data.type, options, true) ?? fallback ?? 'utf-8');

  const bytes = new Uint8Array(await read<ArrayBuffer>('ArrayBuffer', data, options));
  const marked = sniffBOM(bytes);
  const named = namedEncoding(data.type, options, marked !== undefined);
  const decode = (input: Uint8Array, encoding: string): Promise<string> =>
    read('Text', { bytes: fromSource(new MemorySource(input), input.length), type: '' }, { signal, encoding });

  /** The text before the first error, if there is one. */
  const beforeError = async (text: string, encoding: string): Promise<string | undefined> => {
    if (!text.includes('\ufffd')) return undefined;
    const masked = withoutReplacementCharacters(bytes, encoding);
    const index = (masked ? await decode(masked, encoding) : text).indexOf('\ufffd');
    return index < 0 ? undefined : text.slice(0, index);
  };

  const decided = marked ?? named;
  let encoding = decided ?? 'utf-8';
  let text = await decode(bytes, encoding);
  const isFallingBack = !decided && fallback && (await beforeError(text, encoding)) !== undefined;
  if (isFallingBack) text = await decode(bytes, (encoding = fallback));

  const before = fatal ? await beforeError(text, encoding) : undefined;
  if (before === undefined) return text;
  const advice = marked
    ? 'Its byte order mark names that encoding, so the file is damaged. Leave out fatal to get U+FFFD for such bytes.'
    : decided || isFallingBack
      ? `Pass the file's real encoding as ${decided ? 'encoding' : 'fallback'}, or leave out fatal to get U+FFFD.`
      : "Save it as UTF-8, or pass its encoding as encoding or fallback, such as { fallback: 'windows-1252' }.";
  const place = describePlace(before, encoding, marked !== undefined);
  throw new TypeError(`readAsText: the text is not valid ${encoding} at ${place}. ${advice}`);
}
