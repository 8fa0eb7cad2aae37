// The same source on the host's own streams, events and codecs: ES modules, and a script tag.
import { buildModules } from '../modules.js';
import { buildScript } from '../script.js';

const conditions = ['lite'];

export async function build() {
  await Promise.all([
    buildModules({ folder: 'lite', entries: ['lite', 'lite-polyfill'], conditions }),
    buildScript({ file: 'polyfill.lite.min.js', entry: 'src/lite-polyfill.ts', conditions, target: 'es2017' }),
  ]);
}
