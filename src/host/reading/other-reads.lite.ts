import type { ForeignBlob } from './foreign-blob.js';
import { lacking } from '../../platform/lacking.js';
import { attempt } from '../../platform/runtime.js';

export const isRecognised = (): boolean => false;

export function requireReadable(): void {
  // Left for the read to find out.
}

export function readOtherwise(blob: ForeignBlob): Promise<unknown> {
  // Response would take what is not the host's own for a string.
  const response = attempt(() => new Response(Blob.prototype.slice.call(blob)));
  if (!response) throw lacking('way to read it');
  return response.arrayBuffer();
}
