import { browsers } from './browsers.js';
import { otherRunners } from './other-runners.js';
import { runtimes } from './runtimes.js';
import { testRunners } from './test-runners.js';

export const environments = { ...runtimes, ...testRunners, ...otherRunners, ...browsers };
