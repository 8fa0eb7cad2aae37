import type * as Full from './index-source.full.js';

declare function require(name: string): typeof Full;

export const indexSource: typeof Full.indexSource = (encoding) =>
  require('./index-source.full.js').indexSource(encoding);
