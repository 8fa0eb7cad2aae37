import { browser } from './browsers/kit.js';
import { happyDOM } from './happy-dom/kit.js';
import { jsdom } from './jsdom/kit.js';
import type { TestDOM } from './kit.js';

/** The DOMs that the test kit knows, in the order in which they are asked. */
export const doms: TestDOM[] = [happyDOM, jsdom, browser];
