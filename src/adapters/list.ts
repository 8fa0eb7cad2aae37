import type { HostAdapter } from '../bridge/adapter.js';

/** The adapters of the builds for browsers. */
export const list: HostAdapter[] = [];
