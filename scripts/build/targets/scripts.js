// The script tags for browsers that have ES2015.
import { liteCodecs, withoutNode } from '../plugins.js';
import { buildScript } from '../script.js';

export async function build() {
  await buildScript({
    file: 'polyfill.min.js',
    entry: 'src/script-tag.ts',
    globalName: 'FileAPIPolyfill',
    plugins: [withoutNode, liteCodecs],
  });
}
