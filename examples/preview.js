// Turns a result of any size into a few lines that are safe to print on a terminal.
const SHOWN_CHARACTERS = 2000;
const SHOWN_BYTES = 128;

/** Text has no zero bytes, unless it is UTF-16, which a byte order mark announces. */
export function looksBinary(head) {
  const isUTF16 = (head[0] === 0xff && head[1] === 0xfe) || (head[0] === 0xfe && head[1] === 0xff);
  return !isUTF16 && head.includes(0);
}

const hex = (number, digits) => number.toString(16).padStart(digits, '0');

export function previewText(text) {
  // A control character could move the cursor or recolour the terminal.
  const shown = text
    .slice(0, SHOWN_CHARACTERS)
    .replace(/\r\n?/g, '\n')
    .replace(/\n$|[\ud800-\udbff]$/, '')
    .replace(/(?![\t\n])\p{Cc}/gu, (control) => `\\x${hex(control.charCodeAt(0), 2)}`);
  return text.length > SHOWN_CHARACTERS ? `${shown}\n… ${text.length} characters in all` : shown;
}

export function previewBytes(bytes) {
  const lines = [];
  for (let offset = 0; offset < Math.min(bytes.length, SHOWN_BYTES); offset += 16) {
    const row = Array.from(bytes.subarray(offset, offset + 16), (byte) => hex(byte, 2));
    lines.push(`${hex(offset, 4)}  ${row.join(' ')}`);
  }
  if (bytes.length > SHOWN_BYTES) lines.push(`… ${bytes.length} bytes in all`);
  return lines.join('\n');
}
