import assert from 'node:assert/strict';
import path from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import config from '../eslint.config.js';
import { root } from './support/helpers.js';

describe("ESLint's rules for imports", () => {
  const rules = { ...config.at(-1), languageOptions: { parser: tseslint.parser } };
  const faultsOf = (file, text) =>
    new Linter({ cwd: root }).verify(text, rules, path.join(root, 'src', file)).map(({ ruleId }) => ruleId);

  for (const [title, file, text, rule] of [
    ['an import that runs upward', 'platform/new.ts', "import '../file-api/blob.js';", 'point-down'],
    ['one that does so through the imports map', 'file-api/new.ts', "import '#adapters';", 'point-down'],
    ['a circle of types', 'file-api/types.ts', "import type { Blob } from './blob.js';", 'no-circle'],
    ['a single adapter in the kit', 'testing/new.ts', "import '../adapters/jsdom/kit.js';", 'no-single-adapter'],
  ]) {
    it(`refuse ${title}`, () => assert.deepEqual([...new Set(faultsOf(file, text))], [`imports/${rule}`]));
  }

  it('allow an import that runs downward', () => {
    assert.deepEqual(faultsOf('file-api/new.ts', "import '../platform/runtime.js';"), []);
  });
});
