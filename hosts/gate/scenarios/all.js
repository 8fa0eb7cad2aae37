import { browserApis } from './browser-apis.js';
import { libraries } from './libraries.js';
import { nodeModules } from './node-modules.js';
import { ponyfill } from './ponyfill.js';
import { portable } from './portable.js';
import { testRunners } from './test-runners.js';

export const ON_PURPOSE = 'Left unhandled on purpose.';

/** Shows that an environment tells the gate of a rejection. It comes first, so that others give it the time. */
const rejection = { title: 'a rejection that nobody handles', run: () => void Promise.reject(new Error(ON_PURPOSE)) };

export const scenarios =
  [rejection, ...portable, ...browserApis, ...nodeModules, ...libraries, ...testRunners, ...ponyfill];
