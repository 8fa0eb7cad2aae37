// The codecs by way of Node's modules, which are quicker than the global classes, and which test DOMs cannot hide.
import { builtin, nodeBuffer } from '../platform/node-builtins.js';
import { attempt, globalScope, once } from '../platform/runtime.js';
import * as strings from './byte-strings.js';
import { type Convert, preferHost } from './trial.js';
import * as utf8 from './utf8.js';

/** Past this size, a pass that finds only ASCII repays itself. */
const LONG_ASCII = 2 ** 11;

/** Past this size, Node 20 transcodes valid UTF-8 three times as fast as it decodes it. */
const LONG_UTF8 = 2 ** 14;

/** Where there is no such module, its use throws, and so fails a trial. */
const buffers = nodeBuffer as NonNullable<typeof nodeBuffer>;

const asBuffer = (view: ArrayBufferView): Buffer => buffers.Buffer.from(view.buffer, view.byteOffset, view.byteLength);

const by = (encoding: BufferEncoding) => (): Convert<ArrayBufferView> => (view) => asBuffer(view).toString(encoding);

export const toBase64 = preferHost(by('base64'), strings.base64Trial, strings.toBase64);
export const isomorphicDecode = preferHost(by('latin1'), strings.isomorphicTrial, strings.isomorphicDecode);
export const fromCodeUnits = preferHost(by('utf16le'), strings.codeUnitTrial, strings.fromCodeUnits);

const encoder = once(() => utf8.provenEncoder(() => builtin('util')?.TextEncoder));

const hasBuffer = once(
  () =>
    utf8.encodesRightly((text, target) => asBuffer(target).write(text)) &&
    attempt(() => buffers.Buffer.byteLength('\xe9') === 2 && buffers.isAscii(new Uint8Array(1))) === true,
);

export const isSurelyASCII = (bytes: Uint8Array): boolean => hasBuffer() && buffers.isAscii(bytes);

/** Except in Node before 26, the decoder is the quicker. A Node without ICU cannot transcode. */
const transcode = once(() => {
  const versions = globalScope.process?.versions;
  return versions?.bun || parseInt(versions?.node ?? '') >= 26 ? undefined : buffers.transcode;
});

export function utf8Length(text: string): number {
  return hasBuffer() ? buffers.Buffer.byteLength(text) : utf8.utf8Length(text);
}

export function utf8EncodeInto(text: string, target: Uint8Array): void {
  if (text.length <= utf8.SHORT_TEXT || !hasBuffer()) return utf8.utf8EncodeInto(text, target, encoder());
  asBuffer(target).write(text, text.length === target.length ? 'latin1' : 'utf8');
}

export const utf8EncodeEach: typeof utf8.utf8EncodeEach = (texts) => {
  if (!hasBuffer()) return undefined;
  const output = asBuffer(utf8.scratch());
  let length = 0;
  for (let index = 0; index < texts.length; index++) length += output.write(texts[index], length);
  // A write that does not fit stops short, with less room left than one character needs.
  return length > output.length - 4 ? undefined : utf8.scratch().subarray(0, length);
};

const hostDecoding = (): Convert => utf8.hostDecoding(builtin('util')?.TextDecoder as typeof TextDecoder);
const decode = preferHost(hostDecoding, utf8.utf8Trial, utf8.utf8DecodeWithoutBOM);

export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  if (bytes.length > LONG_ASCII && hasBuffer()) {
    if (buffers.isAscii(bytes)) return asBuffer(bytes).toString('latin1');
    const convert = bytes.length > LONG_UTF8 && transcode();
    if (convert && buffers.isUtf8(bytes)) return convert(bytes, 'utf8', 'utf16le').toString('utf16le');
  }
  return decode(bytes);
}
