import { attempt, globalScope } from './runtime.js';

/** A version 4 UUID. An engine with no `crypto` has no other origins to keep it from. */
export function randomUUID(): string {
  const bytes: Uint8Array =
    attempt(() => globalScope.crypto?.getRandomValues(new Uint8Array(16))) ??
    new Uint8Array(16).map(() => Math.random() * 256);
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => (byte + 0x100).toString(16).slice(1)).join('');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
