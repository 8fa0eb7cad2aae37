// npm run conformance-table: prints the table of docs/conformance.md. With -v it lists what fails after an install too.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { judge } from '../../dist/command/main.mjs';
import { packagedChromium } from '../../scripts/chromium.cjs';
import { inHosts, readDist } from '../support/files.js';
import { report, runtimes, write } from './command.js';
import { subjects } from './subjects.js';

process.env.CHROME_BIN = packagedChromium(inHosts('.'));

const INSTALLS = [undefined, {}, { force: true }];

// A busy machine must not add failures.
const timeout = 45000;

const inRuntime = (runtime, name = 'globals') => (install) =>
  report([write(`${randomUUID()}.mjs`, subjects[name](install)), '--timeout', String(timeout)], { runtime });

function library(name, installs) {
  const { version } = JSON.parse(fs.readFileSync(inHosts(`node_modules/${name}/package.json`), 'utf8'));
  return { run: inRuntime(runtimes.node, name), nameIn: () => `${name} ${version}`, installs };
}

function browser(name, label, version) {
  const forced = ';FileAPIPolyfill.install({ force: true }); self.createFileList = FileAPIPolyfill.createFileList;';
  const scriptFor = (install) => install && `${readDist('polyfill.min.js')}\n${install.force ? forced : ''}`;
  return {
    run: (install) => judge({ browser: name, script: scriptFor(install), timeout }),
    nameIn: (host) => `${label} ${version?.exec(host)[1] ?? ''}`.trim(),
  };
}

const rows = [
  ...Object.values(runtimes).map((runtime) => ({ run: inRuntime(runtime), nameIn: String })),
  library('jsdom'),
  library('happy-dom'),
  library('fetch-blob', [undefined]),
  library('blob-polyfill', [undefined]),
  browser('chromium', 'Chromium', /Chrome\/(\d+)/),
  browser('firefox', 'Firefox', /Firefox\/(\d+)/),
  // Its user agent has no true version.
  browser('webkit', 'WebKitGTK'),
];

async function measure({ run, nameIn, installs = INSTALLS }) {
  const reports = await Promise.all(installs.map(run));
  const name = nameIn(reports[0].host);
  for (const [index, { cases }] of process.argv.includes('-v') ? reports.slice(1).entries() : []) {
    const failures = cases.filter(({ status }) => status === 'failed');
    failures.forEach(({ title, error }) => console.error(`${name}, ${['plain', 'forced'][index]}: ${title}: ${error}`));
  }
  const counts = reports.map(({ failed, passed }) => `${failed}/${failed + passed}`);
  return `| ${[name, ...INSTALLS.map((_, index) => counts[index] ?? '')].join(' | ')} |`;
}

console.log('| Subject | Alone | After `install()` | With `force` |\n|---|---|---|---|');
for (const row of rows) console.log(await measure(row));
