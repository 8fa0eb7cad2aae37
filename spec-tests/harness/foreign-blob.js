/**
 * Another implementation's Blob of `size` bytes, whose every read is `produce(length)`, a promise of an ArrayBuffer.
 * Bytes in memory are always there at once, so this is how a case makes a read slow or makes it fail.
 */
export function foreignBlob(size, produce) {
  return {
    [Symbol.toStringTag]: 'Blob',
    size,
    type: '',
    slice: (start = 0, end = size) => foreignBlob(Math.min(end, size) - start, produce),
    arrayBuffer: () => produce(size),
  };
}
