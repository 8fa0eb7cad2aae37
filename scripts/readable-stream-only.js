import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const file = fileURLToPath(import.meta.resolve('web-streams-polyfill'));

// These statements only set property attributes on classes that the bundles never hand out.
const keepsUnusedClass = /^Object\.defineProperties\((Transform|Writable|\w+QueuingStrategy)\w*\.prototype,/;

/** An esbuild plugin that lets the streams polyfill be shaken down to what ReadableStream needs. */
export const readableStreamOnly = {
  name: 'readable-stream-only',
  setup(build) {
    build.onResolve({ filter: /^web-streams-polyfill$/ }, ({ kind }) =>
      kind === 'require-call' ? { path: 'readable-stream', namespace: 'streams' } : { path: file },
    );
    build.onLoad({ filter: /./, namespace: 'streams' }, () => ({
      contents: "export { ReadableStream } from 'web-streams-polyfill';",
    }));
    build.onLoad({ filter: /web-streams-polyfill/ }, () => {
      const source = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
      const statements = source.statements.map((statement) => statement.getText(source));
      return { contents: statements.filter((text) => !keepsUnusedClass.test(text)).join('\n') };
    });
  },
};
