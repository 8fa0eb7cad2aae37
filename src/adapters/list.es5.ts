import type { HostAdapter } from '../bridge/adapter.js';
import { list as forBrowsers } from './list.js';
import { oldBrowsers } from './old-browsers/index.js';

/** The adapters of the ES5 script. */
export const list: HostAdapter[] = [oldBrowsers, ...forBrowsers];
