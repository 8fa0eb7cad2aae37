// ES modules for browsers and their bundlers.
import path from 'node:path';
import { compile } from '../bundle.js';
import { entries } from '../entries.js';
import { licenceNotices } from '../licence-notices.js';
import { dist, root, write } from '../output.js';
import { liteCodecs, readableStreamOnly } from '../plugins.js';

export async function build() {
  const { outputFiles, metafile } = await compile({
    entryPoints: entries.filter((name) => name !== 'node').map((name) => `src/${name}.ts`),
    format: 'esm',
    splitting: true,
    outdir: path.join(dist, 'browser'),
    plugins: [liteCodecs, readableStreamOnly],
    alias: { 'whatwg-mimetype': './scripts/mime-type-only.cjs' },
  });
  for (const { path: file, text } of outputFiles) {
    const { inputs } = metafile.outputs[path.relative(root, file).replaceAll(path.sep, '/')];
    write(file, licenceNotices(root, Object.keys(inputs)) + text);
  }
}
