// What each way of using the package adds to a page, against its budget. `node scripts/sizes.js -v` shows it by file.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';

const root = path.join(import.meta.dirname, '..');

const using = (names, entry) => `import { ${names} } from 'file-api-polyfill${entry}'; console.log(${names});`;
const interfaces = 'Blob, File, FileList, FileReader, FileReaderSync';

/** Each is a `program` to bundle or a `script` as shipped. A budget is in bytes, minified and gzipped. */
export const uses = [
  { title: 'An unused import', program: "import { FileReader } from 'file-api-polyfill';", budget: 100 },
  { title: '`missingFeatures` from `/detect`', program: using('missingFeatures', '/detect'), budget: 1500 },
  { title: '`FileReader` from `/lite`', program: using('FileReader', '/lite'), budget: 8500 },
  { title: 'All five interfaces from `/lite`', program: using(interfaces, '/lite'), budget: 13_500 },
  { title: '`/lite/polyfill`', program: "import 'file-api-polyfill/lite/polyfill';" },
  { title: '`FileReader` from the main entry', program: using('FileReader', ''), budget: 16_000 },
  { title: 'All five interfaces from the main entry', program: using(interfaces, '') },
  { title: '`/polyfill`', program: "import 'file-api-polyfill/polyfill';" },
  { title: '`dist/detect.min.js`', script: 'detect.min.js', budget: 1500 },
  { title: '`dist/polyfill.lite.min.js`', script: 'polyfill.lite.min.js', budget: 11_500 },
  { title: '`dist/polyfill.min.js`', script: 'polyfill.min.js', budget: 50_000 },
  { title: '`dist/polyfill.full.min.js`', script: 'polyfill.full.min.js' },
];

/** The sizes of one use of the package in `folder`, and for a program the minified bytes of each file in it. */
export async function measureSize({ program, script }, folder = root) {
  const sizesOf = (code) => ({ minified: code.length, gzipped: gzipSync(code).length });
  if (script) return { ...sizesOf(fs.readFileSync(path.join(folder, 'dist', script))), files: [] };

  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents: program, resolveDir: folder },
    absWorkingDir: folder,
    // An application's bundler would not see this checkout's.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const files = inputs.map(([file, { bytesInOutput }]) => [file, bytesInOutput]).filter(([, bytes]) => bytes > 0);
  return { ...sizesOf(outputFiles[0].contents), files: files.sort((a, b) => b[1] - a[1]) };
}

if (process.argv[1] === import.meta.filename) {
  for (const use of uses) {
    const { gzipped, files } = await measureSize(use);
    console.log(`${use.title}: ${gzipped}${use.budget ? ` of ${use.budget}` : ''}`);
    if (process.argv.includes('-v')) for (const [file, bytes] of files) console.log(`${bytes}`.padStart(8), file);
  }
}
