import type { HostAdapter } from '../bridge/adapter.js';
import { bun } from './bun/index.js';
import { deno } from './deno/index.js';
import { happyDOM } from './happy-dom/index.js';
import { jest } from './jest/index.js';
import { jsdom } from './jsdom/index.js';
import { adapters as forBrowsers } from './list.js';
import { node } from './node/index.js';
import { undici } from './undici/index.js';
import { vitest } from './vitest/index.js';

/** The adapters of the CommonJS build, which serves runtimes and test runners. */
export const adapters: HostAdapter[] = [node, bun, deno, undici, jsdom, happyDOM, jest, vitest, ...forBrowsers];
