import { codecLibrary } from './libraries.js';
import { builtin, nodeBuffer } from './node-builtins.js';
import { globalScope, once } from './runtime.js';

const hostEncoder = once((): TextEncoder | undefined => {
  const Encoder = builtin('util')?.TextEncoder ?? globalScope.TextEncoder;
  return Encoder?.prototype.encodeInto ? new Encoder() : undefined;
});

const nodeDecoder = once(() => {
  const util = builtin('util');
  return util && new util.TextDecoder('utf-8', { ignoreBOM: true });
});

const scratch = once(() => new Uint8Array(2 ** 17));

export function asBuffer(buffer: NonNullable<typeof nodeBuffer>, bytes: Uint8Array): Buffer {
  return buffer.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Replaces each lone surrogate with U+FFFD. */
export const toWellFormed: (text: string) => string =
  typeof ''.toWellFormed === 'function'
    ? (text) => text.toWellFormed()
    : (text) => text.replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (unit) => (unit[1] ? unit : '\ufffd'));

/** The size of well-formed `text` as UTF-8. */
export function utf8Length(text: string): number {
  if (nodeBuffer) return nodeBuffer.Buffer.byteLength(text);

  const encoder = text.length > 256 && hostEncoder();
  let size = 0;
  if (encoder) {
    for (let start = 0; start < text.length;) {
      const { read, written } = encoder.encodeInto(text.slice(start, start + 2 ** 16 + 1), scratch());
      start += read;
      size += written;
    }
    return size;
  }
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    size += unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3;
  }
  return size;
}

/** Writes well-formed `text` into `target`, which has exactly its size. */
export function utf8EncodeInto(text: string, target: Uint8Array): void {
  if (nodeBuffer && text.length > 256) {
    asBuffer(nodeBuffer, target).write(text, text.length === target.length ? 'latin1' : 'utf8');
    return;
  }
  const encoder = hostEncoder();
  // Some hosts stop short of a buffer's very end.
  if (encoder?.encodeInto(text, target).written !== target.length) target.set(codecLibrary().utf8fromStringLoose(text));
}

/**
 * The UTF-8 of `texts`, each on its own, lent until the next call. They have 2^15 code units at most.
 * Undefined outside Node, where a call for each costs more than joining them.
 */
export function utf8EncodeEach(texts: readonly string[]): Uint8Array | undefined {
  if (!nodeBuffer) return undefined;
  const output = asBuffer(nodeBuffer, scratch());
  let length = 0;
  for (let index = 0; index < texts.length; index++) length += output.write(texts[index], length);
  return scratch().subarray(0, length);
}

/** https://encoding.spec.whatwg.org/#utf-8-decode-without-bom */
export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  if (nodeBuffer && bytes.length > 2 ** 11 && nodeBuffer.isAscii(bytes))
    return asBuffer(nodeBuffer, bytes).toString('latin1');
  const text = nodeDecoder()?.decode(bytes) ?? codecLibrary().utf8toStringLoose(bytes);
  if (nodeBuffer || !text.endsWith('\ufffd\ufffd')) return text;
  // Old Chromium replaces each byte of a sequence that the end cuts off, but not of one that a NUL does.
  const padded = new Uint8Array(bytes.length + 1);
  padded.set(bytes);
  return utf8DecodeWithoutBOM(padded).slice(0, -1);
}
