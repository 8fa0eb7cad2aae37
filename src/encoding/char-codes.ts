/** Well inside every engine's limit on the arguments of one call. */
const ARGUMENTS = 2 ** 13;

/** The string of these code units, made with nothing but the language. */
export function fromCharCodes(codes: Uint8Array | Uint16Array): string {
  let text = '';
  for (let start = 0; start < codes.length; start += ARGUMENTS) {
    text += String.fromCharCode.apply(null, codes.subarray(start, start + ARGUMENTS) as unknown as number[]);
  }
  return text;
}

/** Writes a code point as one or two code units, and returns the index after them. */
export function putCodePoint(units: Uint16Array, index: number, codePoint: number): number {
  if (codePoint <= 0xffff) {
    units[index] = codePoint;
    return index + 1;
  }
  units[index] = 0xd7c0 + (codePoint >> 10);
  units[index + 1] = 0xdc00 + (codePoint & 0x3ff);
  return index + 2;
}

/** Writes the table's entry for each byte from `start` on. */
export function mapBytes(bytes: Uint8Array, table: Uint16Array, units: Uint16Array, start = 0): Uint16Array {
  for (let index = start; index < bytes.length; index++) units[index] = table[bytes[index]];
  return units;
}

/** Four characters that tell a right decoding of many bytes from a wrong one, without a table of the right one. */
export function checksum(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (sum * 257 + text.charCodeAt(index) + 1) % 1632899;
  return (sum + 36 ** 3).toString(36);
}
