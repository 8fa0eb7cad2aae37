import type { HostAdapter } from '../bridge/adapter.js';

/** The adapters of the lite builds. */
export const adapters: HostAdapter[] = [];
