import { nodeBuffer } from '../platform/node-builtins.js';
import * as portable from './byte-strings.js';
import { type Convert, preferHost } from './trial.js';

/** Node's module. Where there is none, its use throws, and so fails a trial. */
export const buffers = nodeBuffer as NonNullable<typeof nodeBuffer>;

export const asBuffer = (view: ArrayBufferView): Buffer =>
  buffers.Buffer.from(view.buffer, view.byteOffset, view.byteLength);

const by = (encoding: BufferEncoding) => (): Convert<ArrayBufferView> => (view) => asBuffer(view).toString(encoding);

export const toBase64 = preferHost(portable.toBase64, portable.byteSamples, by('base64'));
export const isomorphicDecode = preferHost(portable.isomorphicDecode, portable.byteSamples, by('latin1'));
export const fromCodeUnits = preferHost(portable.fromCodeUnits, portable.unitSamples, by('utf16le'));
