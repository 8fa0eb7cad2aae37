// The host's labels and decoders. A decoder is used only once it has decoded a long sample as the standard says.
import { checksum, fromCharCodes, mapBytes } from './char-codes.js';
import type { Decoder } from './decoder.js';
import { createHostDecoder, failWithout } from './host-decoder.js';

/** For each encoding, the checksum of its name and the right text of its sample. */
const RIGHT =
  'xu21oba14cnd9hr0iitwmluxrj46romtkrpq7c3z8zjz66wt5dkn80x9txioz3dk3jgbt20ooyvh' +
  'pt2bobjtn5cll02cw59sws1tpb45i1jpze209ip8dxxqh1e11ioxsvshn41t643dhbq6ibywe0er';

/** The text of the sample, for each encoding that has passed. A multi-byte one's is not kept. */
const passed: Record<string, string | undefined> = {};

export function findEncoding(label: string): string | undefined {
  // TextDecoder refuses these labels as it does unknown ones, and some hosts' refuses the next two as well.
  if (/^(csiso2022kr|hz-gb-2312|iso-2022-(kr|cn(-ext)?)|replacement)$/.test(label)) return 'replacement';
  if (/^(iso-8859-16|x-user-defined)$/.test(label)) return label;
  return createHostDecoder(label)?.encoding ?? (createHostDecoder('sjis') ? undefined : failWithout('TextDecoder'));
}

/** Chromium garbles the four pairs of Big5 that give two code points. Right text has no lone surrogate. */
function mendBig5(text: string): string {
  return text.replace(/[\x93\xb3][\udf04\udf0c]/g, (pair) =>
    String.fromCharCode(pair.charCodeAt(0) + 0x37, pair.charCodeAt(1) - 0xdc00),
  );
}

export function createLegacyDecoder(encoding: string, isSingleByte: boolean): Decoder {
  const host = createHostDecoder(encoding) ?? failWithout(`${encoding} decoder`);
  let dropsErrors = false;
  const decode = (chunk: ArrayBufferView, isLast: boolean): string => {
    const text = host.decode(chunk, { stream: !isLast });
    if (dropsErrors && text.includes('\ufffd')) failWithout(`${encoding} decoder`);
    return encoding === 'big5' ? mendBig5(text) : text;
  };
  const check = (): string => {
    // Every byte, from 0xFF down, or every pair of bytes with two NULs after it.
    const bytes = isSingleByte ? new Uint8Array(256).map((_, at) => ~at) : new Uint32Array(2 ** 16).map((_, at) => at);
    const text = decode(bytes, true);
    if (!RIGHT.includes(checksum(encoding + text))) failWithout(`${encoding} decoder`);
    return isSingleByte ? text : '';
  };
  const sample = (passed[encoding] ??= check());
  // Chromium is right about ISO-2022-JP up to a broken escape, after which it drops errors.
  dropsErrors = encoding === 'iso-2022-jp' && decode(new Uint8Array([0x1b, 0x24, 0x80]), true).length < 3;
  if (!isSingleByte) return decode;

  // A host that is right about each byte can still be wrong about one that follows a run of ASCII.
  const table = new Uint16Array(256).map((_, byte) => sample.charCodeAt(0xff - byte));
  return (chunk) => fromCharCodes(mapBytes(chunk, table, new Uint16Array(chunk.length)));
}
