// npm run wpt -- DIR [HOST...] [--lite]: runs the FileAPI tests of the web-platform-tests tree at DIR.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { launchChromium, launchFirefox, launchWebKit } from '../../hosts/browsers/launch.js';
import { findChromium } from '../chromium.cjs';
import { forceScript } from './force-script.js';
import { startBrowser } from './in-browser.js';
import { runInNode } from './in-node.js';
import { planFor, scriptsOf } from './plan.js';

const USAGE = `Usage: npm run wpt -- DIR [HOST...] [--lite]
  DIR     A web-platform-tests tree, with at least FileAPI, common, interfaces and resources
  HOST    Node, Chromium, Firefox or WebKit. The default is Node and Chromium
  --lite  Run the core files on the lite build, which is for browsers. The default is then Chromium`;

const launchers = {
  Chromium: () => launchChromium({ executablePath: findChromium(), args: ['--js-flags=--expose-gc'] }),
  Firefox: launchFirefox,
  WebKit: launchWebKit,
};

function startNode(root) {
  // Gives gc() to the threads started from here on; the stream tests call it.
  setFlagsFromString('--expose-gc');
  const run = (urlPath) => runInNode({ files: scriptsOf(root, urlPath).map((script) => path.join(root, script)) });
  return { version: () => process.version, run, close() {} };
}

// Such a subtest stops before it reaches the File API.
const lacksFloat16 = ({ message }) => /Float16Array is not defined/.test(message);

function report(label, { subtests, error }, totals) {
  const unpassed = subtests.filter(({ passed }) => !passed);
  const skipped = unpassed.filter(lacksFloat16);
  const failures = unpassed.filter((test) => !lacksFloat16(test)).map(({ name, message }) => `${name}: ${message}`);
  if (error || subtests.length === 0) failures.push(error ?? 'No subtest ran');
  const passed = subtests.length - unpassed.length;

  console.log(`${failures.length > 0 ? 'FAIL' : 'ok  '} ${label}: ${passed} passed, ${failures.length} failed`);
  failures.forEach((failure) => console.log(`       ${failure.split('\n')[0]}`));
  skipped.forEach(({ name }) => console.log(`       skipped, as the engine has no Float16Array: ${name}`));
  totals.passed += passed;
  totals.failed += failures.length;
  totals.skipped += skipped.length;
}

async function runHost(root, name, lite) {
  const launch = launchers[name];
  const plan = planFor(root, { isBrowser: Boolean(launch), lite });
  const host = launch ? await startBrowser(root, launch, await forceScript({ lite })) : startNode(root);
  const totals = new Map();
  console.log(`\n${name}`);
  try {
    for (const { file, group, required, scopes = [] } of plan) {
      for (const scope of scopes) {
        const title = `${name} (${scope}, ${group})`;
        if (!totals.has(title)) totals.set(title, { title, required, passed: 0, failed: 0, skipped: 0 });
        report(`${file} (${scope})`, await host.run(`/FileAPI/${file}`, scope), totals.get(title));
      }
    }
  } finally {
    await host.close();
  }
  plan.filter(({ skip }) => skip).forEach(({ file, skip }) => console.log(`skip ${file}: ${skip}`));
  console.log(`That was ${host.version()}`);
  return [...totals.values()];
}

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

const lite = process.argv.includes('--lite');
const [directory, ...named] = process.argv.slice(2).filter((argument) => argument !== '--lite');
if (!directory) refuse('No DIR was given.');
// npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
const root = path.resolve(process.env.INIT_CWD ?? '', directory);
const absent = ['FileAPI', 'resources/testharness.js'].find((entry) => !existsSync(path.join(root, entry)));
if (absent) refuse(`${root} has no ${absent}.`);

const known = [...(lite ? [] : ['Node']), ...Object.keys(launchers)];
const hostNamed = (given) => known.find((name) => name.toLowerCase() === given.toLowerCase())
  ?? refuse(`${given} is not one of ${known.join(', ')}.`);
const names = named.length > 0 ? named.map(hostNamed) : known.filter((name) => ['Node', 'Chromium'].includes(name));

const totals = [];
for (const name of names) totals.push(...(await runHost(root, name, lite)));
console.log();
totals.forEach((n) => console.log(`${n.title}: ${n.passed} passed, ${n.failed} failed, ${n.skipped} skipped`));
if (totals.some(({ required, failed }) => required && failed > 0)) process.exitCode = 1;
