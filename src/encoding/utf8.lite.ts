import { once } from '../platform/runtime.js';
import { failWithout } from './host-decoder.js';
import { checkedHostDecoding, hostEncoder, hostEncodesInto } from './utf8-host.js';

export { utf8Length } from './utf8-host.js';

export function utf8EncodeInto(text: string, target: Uint8Array): void {
  if (!hostEncodesInto(text, target)) target.set(hostEncoder()?.encode?.(text) ?? failWithout('TextEncoder'));
}

export const utf8EncodeEach = undefined;

const decoding = /* @__PURE__ */ once(() => checkedHostDecoding() ?? failWithout('TextDecoder'));

export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  return decoding()(bytes);
}
