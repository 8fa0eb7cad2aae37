import type { HostAdapter } from '../bridge/adapter.js';
import { adapters as forBrowsers } from './list.js';
import { oldBrowsers } from './old-browsers/index.js';

/** The adapters of the ES5 script. */
export const adapters: HostAdapter[] = [oldBrowsers, ...forBrowsers];
