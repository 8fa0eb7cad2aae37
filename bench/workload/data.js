// Inputs that are the same in every process, and the results expected of them.
export const KiB = 1024;
export const MiB = 1024 * KiB;

function xorshift() {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

export function randomBytes(size) {
  const next = xorshift();
  const words = new Uint32Array(size / 4);
  for (let i = 0; i < words.length; i++) words[i] = next();
  return new Uint8Array(words.buffer);
}

const ascii = 'the order was shipped to a customer on Monday and invoice 1042 is paid with no returns'.split(' ');
const western = ['café', 'Zürich', 'señor', '€25', '“urgent”', 'it’s', '–', 'œuvre'];
const worldwide = [...western, 'Łódź', 'Москва', '東京', '👍'];

/** Numbered lines of about 85 characters, one word in twenty of them outside ASCII. */
export function lines(count, rareWords = worldwide) {
  const next = xorshift();
  const phrases = Array.from({ length: 1009 }, () => Array.from({ length: 16 }, () => {
    const words = next() % 20 ? ascii : rareWords;
    return words[next() % words.length];
  }).join(' '));
  // join() gives flat strings, so that no implementation pays for flattening its input.
  return Array.from({ length: count }, (_, index) => [index, ',', phrases[next() % phrases.length], '\n'].join(''));
}

export const utf8 = (text) => new TextEncoder().encode(text);

/** Text of exactly `size` bytes in UTF-8. */
export function utf8Text(size) {
  const bytes = new Uint8Array(size).fill(0x0a);
  new TextEncoder().encodeInto(lines(Math.ceil(size / 70)).join(''), bytes);
  return { text: new TextDecoder().decode(bytes), bytes };
}

// The characters of windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
const windows1252High = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const windows1252Table = Uint16Array.from({ length: 256 }, (_, byte) => {
  return byte >> 5 === 4 ? windows1252High.charCodeAt(byte - 0x80) : byte;
});

export function windows1252Text(size) {
  const text = lines(Math.ceil(size / 70), western).join('').slice(0, size);
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) {
    const code = text.charCodeAt(i);
    bytes[i] = code < 256 ? code : windows1252Table.indexOf(code, 0x80);
  }
  return { text, bytes };
}

export function split(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

export function binaryString(bytes) {
  return split(bytes, 8 * KiB).map((run) => String.fromCharCode.apply(null, run)).join('');
}
