// The property tests, for any host with ES2022, TextEncoder, TextDecoder and byte streams.
import { readingWith } from '../harness/reading.js';
import blobTrees from './blob-trees.js';
import encodings from './encodings.js';
import readerPrograms from './reader-programs.js';
import thresholdsOfSize from './thresholds.js';

/**
 * Declares them with a runner's `describe` and `it`. `thresholds` is the result of find-thresholds.cjs.
 * `refuses` names an encoding whose malformed text the lite build refuses, because this host's decoder misreads it.
 */
export function defineProperties({ describe, it, api, thresholds, refuses, seed = 20150421 }) {
  const context = { ...api, ...readingWith(api), api, describe, it, thresholds, refuses, seed: Number(seed) };
  describe(`Properties (seed ${seed}):`, () => {
    [blobTrees, readerPrograms, thresholdsOfSize, encodings].forEach((define) => define(context));
  });
}
