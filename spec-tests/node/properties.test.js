import assert from 'node:assert/strict';
import * as api from 'file-api-polyfill';
import { findSmallThresholds, thresholdsIn } from '../properties/find-thresholds.cjs';
import { defineProperties } from '../properties/index.js';

defineProperties({ describe, it, api, thresholds: findSmallThresholds(), seed: process.env.SEED });

describe('The search for size thresholds', () => {
  it('finds them however they are written, and leaves out code points, comments and strings', () => {
    const source = `
      const A = 2 ** 15, B = 3 * (1 << 20); // 999
      if (size > 5_000 && size <= A * 4 - 1 && size !== 0x4000 && unit !== 0xd800) fail('888', 3);`;
    assert.deepEqual(thresholdsIn(source), [32768, 3145728, 5000, 131071, 16384]);
  });
});
