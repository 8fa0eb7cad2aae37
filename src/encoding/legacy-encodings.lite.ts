// The host's labels and decoders. A decoder is used only once it has decoded a long sample as the standard says.
import { lacking } from '../platform/lacking.js';
import { attempt } from '../platform/runtime.js';
import { checksum, fromCharCodes, mapBytes } from './char-codes.js';
import type { Decoder } from './decoder.js';
import { SAMPLE_CHECKSUMS } from './generated/checksums.js';
import { createHostDecoder } from './trial.js';

/** The text of the sample, for each encoding that has passed. A multi-byte one's is not kept. */
const passed: Record<string, string | undefined> = {};

const hostName = (label: string): string | undefined => attempt(() => createHostDecoder(label).encoding);

export function findEncoding(label: string): string | undefined {
  // TextDecoder refuses these labels as it does unknown ones, and some hosts' refuses the next two as well.
  if (/^(csiso2022kr|hz-gb-2312|iso-2022-(kr|cn(-ext)?)|replacement)$/.test(label)) return 'replacement';
  if (/^(iso-8859-16|x-user-defined)$/.test(label)) return label;
  if (hostName('sjis') !== 'shift_jis') throw lacking('TextDecoder');
  return hostName(label);
}

/** Every byte, from 0xFF down, or every pair of bytes with two NULs after it. */
export function sampleFor(isSingleByte: boolean): ArrayBufferView {
  return isSingleByte ? new Uint8Array(256).map((_, at) => ~at) : new Uint32Array(2 ** 16).map((_, at) => at);
}

/** Chromium garbles the four pairs of Big5 that give two code points. Right text has no lone surrogate. */
function mendBig5(text: string): string {
  return text.replace(/[\x93\xb3][\udf04\udf0c]/g, (pair) =>
    String.fromCharCode(pair.charCodeAt(0) + 0x37, pair.charCodeAt(1) - 0xdc00),
  );
}

export function createLegacyDecoder(encoding: string, isSingleByte: boolean): Decoder {
  const fail = (): never => {
    throw lacking(`${encoding} decoder`);
  };
  const host = attempt(() => createHostDecoder(encoding)) ?? fail();
  let dropsErrors = false;
  const decode = (chunk: ArrayBufferView, isLast: boolean): string => {
    const text = host.decode(chunk, { stream: !isLast });
    if (dropsErrors && text.includes('\ufffd')) fail();
    return encoding === 'big5' ? mendBig5(text) : text;
  };
  const check = (): string => {
    const text = attempt(() => decode(sampleFor(isSingleByte), true));
    if (!text || !SAMPLE_CHECKSUMS.includes(checksum(encoding + text))) return fail();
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
