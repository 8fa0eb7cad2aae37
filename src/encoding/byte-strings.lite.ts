import { globalScope } from '../platform/runtime.js';
import { fromCharCodes } from './char-codes.js';
import { failWithout } from './host-decoder.js';

export { fromCharCodes as fromCodeUnits, fromCharCodes as isomorphicDecode };

export function toBase64(bytes: Uint8Array & { toBase64?(): string }): string {
  return bytes.toBase64?.() ?? globalScope.btoa?.(fromCharCodes(bytes)) ?? failWithout('btoa');
}
