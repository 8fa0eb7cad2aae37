import { browserApis } from './browser-apis.js';
import { libraries } from './libraries.js';
import { nodeModules } from './node-modules.js';
import { ponyfill } from './ponyfill.js';
import { portable } from './portable.js';
import { testRunners } from './test-runners.js';

export const scenarios = [...portable, ...browserApis, ...nodeModules, ...libraries, ...testRunners, ...ponyfill];
