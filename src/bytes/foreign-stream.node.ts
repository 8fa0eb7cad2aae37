import type { openForeignStream as InBrowsers } from './foreign-stream.js';

/** A runtime's blobs are in its own process, where slices cost little. */
export const openForeignStream: typeof InBrowsers = () => undefined;
