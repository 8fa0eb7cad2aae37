/** Bytes with a buffer of their own and any content: the caller must write all that it exposes. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(size);
}
