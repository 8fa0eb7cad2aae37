// Writes src/encoding/generated/ from the decoders of @exodus/bytes. Run it after a change to a sample or a recipe.
import fs from 'node:fs';
import path from 'node:path';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { importSource } from './build/bundle.js';
import { root } from './build/output.js';

const INDEXES = ['big5', 'euc-jp', 'jis0212', 'euc-kr', 'shift_jis', 'gb18030', 'gb18030-ranges'];
const isSingleByte = (name) => !/^(big5|euc-|gb|iso-2022|shift_jis|utf-)/.test(name);

function decoding(encoding) {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes);
}

/**
 * The code points of the bytes from 0x80 on. A number, in base 36, is the step from the last code point given that way,
 * since steps repeat and so compress well. `=` is the byte's own value, and `?` is no code point. `+3` adds the three
 * code points that follow.
 */
function pack(encoding) {
  const text = decoding(encoding)(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const runs = [];
  for (let byte = 0x80, last = 0; byte < 256; byte++) {
    const point = text.charCodeAt(byte);
    const first = point === byte ? '=' : point === 0xfffd ? '?' : (point - last).toString(36);
    let more = 0;
    while (text.charCodeAt(byte + more + 1) === point + more + 1) more++;
    if (first !== '=' && first !== '?') last = point + more;
    runs.push(more > 0 ? `${first}+${more}` : first);
    byte += more;
  }
  return runs.join(' ');
}

/** `start`, and then `text` as a string literal, on as few lines of 120 columns as will hold it. */
function withString(start, text, indent) {
  if (start.length + text.length <= 116) return `${start} '${text}'`;
  const pieces = text.match(new RegExp(`.{1,${116 - indent.length}}`, 'g'));
  return `${start}\n${pieces.map((piece) => `${indent}'${piece}'`).join(' +\n')}`;
}

function record(name, entries) {
  const lines = entries.map(([key, text]) => `${withString(`  '${key}':`, text, '    ')},\n`);
  return `export const ${name}: Record<string, string> = {\n${lines.join('')}};\n`;
}

/** The text of each file, by its path. */
export async function generateTables() {
  const { checksum } = await importSource('encoding/char-codes.ts');
  const { LABELS } = await importSource('encoding/labels.ts');
  const { sampleFor } = await importSource('encoding/legacy-encodings.lite.ts');
  const { checksumOf, learn, recipeFor } = await importSource('encoding/multi-byte-indexes.ts');

  const legacy = Object.keys(LABELS).filter((name) => name !== 'utf-8' && name !== 'replacement');
  const ofSample = (name) => checksum(name + decoding(name)(sampleFor(isSingleByte(name))));
  const ofIndex = (name) => checksumOf(learn(recipeFor(name), decoding(recipeFor(name).encoding)));
  // ISO-8859-8-I has the index of ISO-8859-8.
  const packed = legacy.filter((name) => isSingleByte(name) && name !== 'iso-8859-8-i');

  const heading = '// Written by scripts/encoding-tables.js. Do not edit.\n';
  return {
    'src/encoding/generated/single-byte.ts':
      heading + record('SINGLE_BYTE_INDEXES', packed.map((name) => [name, pack(name)])),
    'src/encoding/generated/checksums.ts': `${heading}
/** For each legacy encoding, the checksum of its name and the right text of its sample. */
${withString('export const SAMPLE_CHECKSUMS =', legacy.map(ofSample).join(''), '  ')};

${record('INDEX_CHECKSUMS', INDEXES.map((name) => [name, ofIndex(name)]))}`,
  };
}

if (process.argv[1] === import.meta.filename) {
  for (const [file, text] of Object.entries(await generateTables())) fs.writeFileSync(path.join(root, file), text);
}
