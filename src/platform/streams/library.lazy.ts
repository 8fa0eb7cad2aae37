export { withBYOB } from './byob.js';

export const throughPage = undefined;

// `require` loads on first need and at once, which `import()` cannot do.
declare function require(name: 'web-streams-polyfill'): { ReadableStream: typeof ReadableStream };

export function fallbackStreamClass(): typeof ReadableStream {
  return require('web-streams-polyfill').ReadableStream;
}
