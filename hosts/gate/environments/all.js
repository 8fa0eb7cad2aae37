import { browsers } from './browsers.js';
import { runtimes } from './runtimes.js';
import { testRunners } from './test-runners.js';

export const environments = { ...runtimes, ...testRunners, ...browsers };
