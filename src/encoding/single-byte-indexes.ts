// https://encoding.spec.whatwg.org/#legacy-single-byte-encodings
import { SINGLE_BYTE_INDEXES } from './generated/single-byte.js';

/** The code unit of each of the 256 bytes. scripts/encoding-tables.js explains the packed form. */
export function singleByteTable(encoding: string): Uint16Array {
  const table = new Uint16Array(256);
  let byte = 0;
  let last = 0;
  for (const run of `=+127 ${SINGLE_BYTE_INDEXES[encoding.replace('-8-i', '-8')]}`.split(' ')) {
    const [first, more = 0] = run.split('+');
    const step = parseInt(first, 36);
    const point = first === '=' ? byte : first === '?' ? 0xfffd : last + step;
    for (let count = 0; count <= Number(more); count++) table[byte++] = point + count;
    if (!isNaN(step)) last = table[byte - 1];
  }
  return table;
}
