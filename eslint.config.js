import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import imports from './scripts/lint/imports.js';

// Imports point one way, down this list.
const layers = [
  ['testing', 'conformance', 'node', 'legacy', 'promises'],
  ['install'],
  ['adapters'],
  ['bridge'],
  ['file-api'],
  ['bytes'],
  ['encoding'],
  ['webidl'],
  ['host'],
  ['platform'],
];

export default defineConfig(
  globalIgnores(['dist/', '**/node_modules/']),
  js.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.worker, ...globals.mocha } },
  },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strict, tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    // A polyfill keeps hosts' methods apart from their objects, and calls them with the `this` that it means.
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { imports },
    rules: {
      'imports/point-down': ['error', layers],
      'imports/no-circle': 'error',
      'imports/no-single-adapter': 'error',
    },
  },
);
