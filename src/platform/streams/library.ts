import { ReadableStream as Fallback } from 'web-streams-polyfill';

export { withBYOB } from './byob.js';
export { throughPage } from './through-page.js';

/** The ReadableStream for a host that has none. It has byte streams. */
export function fallbackStreamClass(): typeof ReadableStream {
  return Fallback as unknown as typeof ReadableStream;
}
