import { builtin, nodeBuffer } from '../platform/node-builtins.js';
import { globalScope, once } from '../platform/runtime.js';
import { asBuffer } from './byte-strings.node.js';
import { checkedHostDecoding } from './utf8-host.js';
import * as portable from './utf8.js';

/** Up to this length, wrapping the target in a Buffer costs more than it saves. */
const SHORT_TEXT = 2 ** 8;

/** Past this size, a pass that finds only ASCII repays itself. */
const LONG_ASCII = 2 ** 11;

/** Past this size, Node 20 transcodes valid UTF-8 three times as fast as it decodes it. */
const LONG_UTF8 = 2 ** 14;

const SCRATCH = 2 ** 17;

// Test DOMs hide the global classes.
const encoder = once(() => {
  const util = builtin('util');
  return util && new util.TextEncoder();
});
const decoding = once(
  () => checkedHostDecoding(builtin('util')?.TextDecoder as typeof TextDecoder) ?? portable.utf8DecodeWithoutBOM,
);

/** In Bun, and in Node from 26 on, the decoder is the quicker. A Node without ICU cannot transcode. */
const transcode = once(() => {
  const versions = globalScope.process?.versions;
  return versions?.bun || parseInt(versions?.node ?? '') >= 26 ? undefined : nodeBuffer?.transcode;
});

const scratch = once(() => new Uint8Array(SCRATCH));

export function utf8Length(text: string): number {
  return nodeBuffer ? nodeBuffer.Buffer.byteLength(text) : portable.utf8Length(text);
}

export function utf8EncodeInto(text: string, target: Uint8Array): void {
  if (nodeBuffer && text.length > SHORT_TEXT) {
    asBuffer(nodeBuffer, target).write(text, text.length === target.length ? 'latin1' : 'utf8');
  } else if (encoder()?.encodeInto(text, target).written !== target.length) {
    portable.utf8EncodeInto(text, target);
  }
}

function encodeEachWith(buffer: NonNullable<typeof nodeBuffer>): (texts: readonly string[]) => Uint8Array {
  return (texts) => {
    const output = asBuffer(buffer, scratch());
    let length = 0;
    for (let index = 0; index < texts.length; index++) length += output.write(texts[index], length);
    // A write that does not fit stops short, with less room left than one character needs.
    if (length > SCRATCH - 4) throw new RangeError(`More than ${SCRATCH - 4} bytes of text were encoded in one step.`);
    return scratch().subarray(0, length);
  };
}

export const utf8EncodeEach: typeof portable.utf8EncodeEach = nodeBuffer && encodeEachWith(nodeBuffer);

export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  if (nodeBuffer && bytes.length > LONG_ASCII) {
    if (nodeBuffer.isAscii(bytes)) return asBuffer(nodeBuffer, bytes).toString('latin1');
    const convert = bytes.length > LONG_UTF8 && transcode();
    if (convert && nodeBuffer.isUtf8(bytes)) return convert(bytes, 'utf8', 'utf16le').toString('utf16le');
  }
  return decoding()(bytes);
}
