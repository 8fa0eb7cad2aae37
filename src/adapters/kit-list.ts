import { browser } from './browsers/kit.js';
import { bunTest } from './bun/kit.js';
import { happyDOM } from './happy-dom/kit.js';
import { jest } from './jest/kit.js';
import { jsdom } from './jsdom/kit.js';
import type { Marks, TestDOM, TestTool } from './kit.js';
import { reactDropzone } from './react-dropzone/kit.js';
import { testingLibrary } from './testing-library/kit.js';
import { vitestTool } from './vitest/kit.js';
import { fakeAsync } from './zone/kit.js';

/** The DOMs that the test kit knows, in the order in which they are asked. */
export const doms: TestDOM[] = [happyDOM, jsdom, browser];

/** The runners and libraries that the setup line prepares. */
export const tools: TestTool[] = [jest, vitestTool, bunTest, testingLibrary, fakeAsync];

/** The libraries that write on the Files that pass through them. */
export const marks: Marks[] = [reactDropzone];
