/** A view in this realm of any realm's buffer or view, or undefined for another value. It trusts their properties. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (!ArrayBuffer.isView(value) && Object.prototype.toString.call(value) !== '[object ArrayBuffer]') return undefined;
  const { buffer = value as ArrayBuffer, byteOffset = 0, byteLength } = value as Partial<ArrayBufferView>;
  // No view can be made of a detached buffer.
  const bytes = byteLength ? new Uint8Array(buffer, byteOffset, byteLength) : new Uint8Array(0);
  // In Firefox a view belongs to its buffer's realm, and an extension may not call the methods of a page's.
  return Object.getPrototypeOf(bytes) === Uint8Array.prototype ? bytes : new Uint8Array(bytes);
}
