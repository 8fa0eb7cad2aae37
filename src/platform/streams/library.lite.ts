import { lacking } from '../lacking.js';
import type * as Full from './library.js';

/** BYOB reads only where the host has them, as with its own Blob. */
export const withBYOB: typeof Full.withBYOB = (construct, source) => construct(source);

export const throughPage: typeof Full.throughPage = undefined;

export function fallbackStreamClass(): never {
  throw lacking('ReadableStream');
}
