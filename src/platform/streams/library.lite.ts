import { lacking } from '../lacking.js';

export function fallbackStreamClass(): typeof ReadableStream {
  throw lacking('ReadableStream');
}
