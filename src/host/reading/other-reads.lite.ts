import { globalScope } from '../../platform/runtime.js';
import { hostValue } from '../replaced.js';

export const readerFor = (): undefined => undefined;
export const otherWays = [];
export const otherSyncWays = [];
export const readerClasses = (): unknown[] => [hostValue(globalScope, 'FileReader')];

/** Left for the read to find out. */
export const requireReadable = (): void => undefined;
