import type { HostAdapter } from '../bridge/adapter.js';
import { jsdomBlobs } from './jsdom/blobs.js';

/** The adapters of the builds for browsers. */
export const adapters: HostAdapter[] = [jsdomBlobs];
