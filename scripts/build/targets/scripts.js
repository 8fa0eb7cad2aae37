// The script tag for browsers that have ES2015.
import { buildScript } from '../script.js';

export function build() {
  return buildScript({
    file: 'polyfill.min.js',
    entry: 'src/script-tag.ts',
    globalName: 'FileAPIPolyfill',
    conditions: ['script'],
  });
}
