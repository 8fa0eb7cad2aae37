// ES modules for browsers and their bundlers.
import { entries } from '../entries.js';
import { buildModules } from '../modules.js';
import { liteCodecs } from '../plugins.js';

export function build() {
  return buildModules({
    folder: 'browser',
    entries: entries.filter((name) => !/^(node|lite)/.test(name)),
    plugins: [liteCodecs],
    alias: { 'whatwg-mimetype': './scripts/mime-type-only.cjs' },
  });
}
