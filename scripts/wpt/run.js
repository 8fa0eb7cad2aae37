// npm run wpt -- DIR: runs the FileAPI tests of the web-platform-tests tree at DIR, in Node and in Chromium.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { startChromium } from './in-chromium.js';
import { runInNode } from './in-node.js';
import { planFor, scriptsOf } from './plan.js';

function startNode(root) {
  // Gives gc() to the threads started from here on; the stream tests call it.
  setFlagsFromString('--expose-gc');
  const run = (urlPath) => runInNode({ files: scriptsOf(root, urlPath).map((script) => path.join(root, script)) });
  return { version: process.version, run, close() {} };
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

async function runHost(root, name, start) {
  const plan = planFor(root, name);
  const host = await start(root);
  const totals = new Map();
  console.log(`\n${name} (${host.version})`);
  try {
    for (const { file, required, scopes = [] } of plan) {
      for (const scope of scopes) {
        const where = required ? scope : `${scope}, not required`;
        const group = `${name} (${where})`;
        if (!totals.has(group)) totals.set(group, { group, required, passed: 0, failed: 0, skipped: 0 });
        report(`${file} (${where})`, await host.run(`/FileAPI/${file}`, scope), totals.get(group));
      }
    }
  } finally {
    await host.close();
  }
  plan.filter(({ skip }) => skip).forEach(({ file, skip }) => console.log(`skip ${file}: ${skip}`));
  return [...totals.values()];
}

const [directory] = process.argv.slice(2);
// npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
const root = directory && path.resolve(process.env.INIT_CWD ?? '', directory);
if (!root || !['FileAPI', 'resources/testharness.js'].every((entry) => existsSync(path.join(root, entry)))) {
  console.error('Usage: npm run wpt -- DIR');
  console.error('DIR is a web-platform-tests tree, with at least FileAPI, common, interfaces and resources.');
  process.exit(2);
}

const totals = [...(await runHost(root, 'Node', startNode)), ...(await runHost(root, 'Chromium', startChromium))];
console.log();
totals.forEach((n) => console.log(`${n.group}: ${n.passed} passed, ${n.failed} failed, ${n.skipped} skipped`));
if (totals.some(({ required, failed }) => required && failed > 0)) process.exitCode = 1;
