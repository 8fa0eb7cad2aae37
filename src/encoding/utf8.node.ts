// UTF-8 through Node's modules, which are quicker than the global classes, and which test DOMs cannot hide.
import { builtin } from '../platform/node-builtins.js';
import { attempt, globalScope, once } from '../platform/runtime.js';
import { asBuffer, buffers } from './byte-strings.node.js';
import { preferHost } from './trial.js';
import * as portable from './utf8.js';

/** Past this size, a pass that finds only ASCII repays itself. */
const LONG_ASCII = 2 ** 11;

/** Past this size, Node 20 transcodes valid UTF-8 three times as fast as it decodes it. */
const LONG_UTF8 = 2 ** 14;

const encoder = once(() => portable.provenEncoder(() => builtin('util')?.TextEncoder));

const hasBuffer = once(
  () =>
    portable.encodesRightly((text, target) => asBuffer(target).write(text)) &&
    attempt(() => buffers.Buffer.byteLength('\xe9') === 2 && buffers.isAscii(new Uint8Array(1))) === true,
);

/** In Bun, and in Node from 26 on, the decoder is the quicker. A Node without ICU cannot transcode. */
const transcode = once(() => {
  const versions = globalScope.process?.versions;
  return versions?.bun || parseInt(versions?.node ?? '') >= 26 ? undefined : buffers.transcode;
});

export function utf8Length(text: string): number {
  return hasBuffer() ? buffers.Buffer.byteLength(text) : portable.utf8Length(text);
}

export function utf8EncodeInto(text: string, target: Uint8Array): void {
  if (text.length <= portable.SHORT_TEXT || !hasBuffer()) return portable.utf8EncodeInto(text, target, encoder());
  asBuffer(target).write(text, text.length === target.length ? 'latin1' : 'utf8');
}

export const utf8EncodeEach: typeof portable.utf8EncodeEach = (texts) => {
  if (!hasBuffer()) return undefined;
  const output = asBuffer(portable.scratch());
  let length = 0;
  for (let index = 0; index < texts.length; index++) length += output.write(texts[index], length);
  // A write that does not fit stops short, with less room left than one character needs.
  return length > output.length - 4 ? undefined : portable.scratch().subarray(0, length);
};

const decode = preferHost(portable.utf8DecodeWithoutBOM, portable.utf8Samples, () =>
  portable.hostDecoding(builtin('util')?.TextDecoder as typeof TextDecoder),
);

export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  if (bytes.length > LONG_ASCII && hasBuffer()) {
    if (buffers.isAscii(bytes)) return asBuffer(bytes).toString('latin1');
    const convert = bytes.length > LONG_UTF8 && transcode();
    if (convert && buffers.isUtf8(bytes)) return convert(bytes, 'utf8', 'utf16le').toString('utf16le');
  }
  return decode(bytes);
}
