// npm run wpt -- DIR [HOST...] [--lite]: `file-api-conformance --wpt DIR` on our classes, forced into each host.
import path from 'node:path';
import { judge, progressLine, Refusal, reporters } from '../../dist/command/main.mjs';
import { findChromium } from '../chromium.cjs';
import { forceScript } from './force-script.js';

const USAGE = `Usage: npm run wpt -- DIR [HOST...] [--lite]
  DIR     A web-platform-tests tree, with at least FileAPI, common, interfaces and resources
  HOST    Node, Chromium, Firefox or WebKit. The default is Node and Chromium
  --lite  Run the core files on the lite build, which is for browsers. The default is then Chromium`;

// The files that need no other API of the host to take our blobs. A tree that lacks one group cannot pass.
const CORE = [
  'blob/', 'file/(File-constructor|Worker-read-file)', 'fileReader\\.', 'unicode\\.', 'reading-data-section/',
  'FileReaderSync\\.',
].map((group) => `^FileAPI/${group}`);

async function runHost(wpt, name, lite) {
  const setting = name === 'node'
    ? { module: path.join(import.meta.dirname, 'forced.js') }
    : { browser: name, script: await forceScript({ lite }) };
  if (name === 'chromium') process.env.CHROME_BIN = findChromium();
  const { show, clear } = progressLine();
  const grep = lite ? CORE.join('|') : undefined;
  const report = await judge({ ...setting, wpt, grep, timeout: 60000, onProgress: show }).finally(clear);
  const absent = CORE.find((group) => !report.cases.some(({ title }) => title.match(group)));
  if (absent) throw new Refusal(`${wpt} has no test that matches ${absent}.`);
  console.log(`${reporters.text({ ...report, subject: `file-api-polyfill${lite ? '/lite' : ''}` })}\n`);
  if (report.failed > 0) process.exitCode = 1;
}

try {
  const lite = process.argv.includes('--lite');
  const [directory, ...given] = process.argv.slice(2).filter((argument) => argument !== '--lite');
  const known = [...(lite ? [] : ['node']), 'chromium', 'firefox', 'webkit'];
  const unknown = given.find((name) => !known.includes(name.toLowerCase()));
  if (!directory) throw new Refusal('No DIR was given.');
  if (unknown) throw new Refusal(`${unknown} is not one of ${known.join(', ')}.`);
  // npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
  const wpt = path.resolve(process.env.INIT_CWD ?? '', directory);
  for (const name of given.length > 0 ? given : known.slice(0, -2)) await runHost(wpt, name.toLowerCase(), lite);
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  console.error(`${error.message}\n\n${USAGE}`);
  process.exitCode = 2;
}
