// The script that needs nothing else on the page.
import { buildScript } from '../script.js';

export async function build() {
  await buildScript({
    file: 'polyfill.full.min.js',
    entry: 'src/script-tag.ts',
    globalName: 'FileAPIPolyfill',
    conditions: ['es5', 'full'],
  });
}
