import type { HostAdapter } from '../bridge/adapter.js';
import { webkit } from './webkit.js';

/** The adapters of the lite builds. */
export const list: HostAdapter[] = [webkit];
