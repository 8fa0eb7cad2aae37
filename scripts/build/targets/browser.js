// ES modules for browsers and their bundlers.
import { entries } from '../entries.js';
import { buildModules } from '../modules.js';

export function build() {
  return buildModules({ folder: 'browser', entries: entries.filter((name) => !/^(node|lite)/.test(name)) });
}
