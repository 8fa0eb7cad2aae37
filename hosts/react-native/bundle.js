// From the apps' sources to what Hermes runs.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { inHosts, temporaryFolder } from '../support/files.js';
import { newestNode } from '../support/programs.js';

export const here = (file) => path.join(import.meta.dirname, file);

/** React Native's tools need a newer Node than the oldest that the package supports. */
export const node = newestNode;

export const execute = (file, args, options) =>
  promisify(execFile)(file, args, { maxBuffer: 2 ** 26, timeout: 900000, killSignal: 'SIGKILL', ...options });

/** Installs this folder's packages unless they are up to date, and gives the apps a copy of what is published. */
export async function install() {
  const versions = (file) => Object.entries(JSON.parse(fs.readFileSync(here(file), 'utf8')).packages)
    .filter(([name, { optional }]) => name && !optional)
    .map(([name, { version }]) => `${name}@${version}`)
    .join();
  const record = 'node_modules/.package-lock.json';
  if (!fs.existsSync(here(record)) || versions(record) !== versions('package-lock.json')) {
    await execute('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], { cwd: here('.') });
  }

  const copy = here('apps/node_modules/file-api-polyfill');
  fs.rmSync(copy, { recursive: true, force: true });
  const { files } = JSON.parse(fs.readFileSync(inHosts('../package.json'), 'utf8'));
  for (const file of ['package.json', ...files]) {
    fs.cpSync(inHosts(`../${file}`), path.join(copy, file), { recursive: true });
  }
}

const bundlers = {
  bare: [here('metro.js')],
  expo: [here('node_modules/expo/bin/cli'), 'export:embed', '--dev', 'false', '--minify', 'false', '--unstable-transform-profile', 'hermes-stable'],
};

/** The file of a release bundle. */
export async function bundleApp({ app, platform, entry = 'index.js' }) {
  const output = path.join(temporaryFolder(), 'main.js');
  const cwd = here(`apps/${app}`);
  const args = ['--platform', platform, '--entry-file', path.join(cwd, entry), '--bundle-output', output];
  const env = { ...process.env, CI: '1', EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1', NODE_ENV: 'production' };
  await execute(node, [...bundlers[app], ...args], { cwd, env });
  return output;
}

/** Metro skips its minifier when it bundles for Hermes, even if asked. This is that minifier, with its own settings. */
export async function minify(code) {
  const require = createRequire(import.meta.url);
  const { minifierConfig: config } = require('metro-config').getDefaultConfig.getDefaultValues(here('.')).transformer;
  return (await require('metro-minify-terser')({ code, reserved: [], filename: 'module.js', config })).code;
}

/** Only the syntax that Hermes 0.12 lacks. A whole lowering would replace `instanceof`, and hide how that behaves. */
const lacking = [
  'classes', 'class-properties', 'private-methods', 'private-property-in-object', 'class-static-block', 'block-scoping',
  'async-to-generator', 'async-generator-functions', 'unicode-property-regex', 'named-capturing-groups-regex',
];

export async function lower(code) {
  const { transform } = createRequire(import.meta.url)('@swc/core');
  const env = { targets: { chrome: '120' }, include: lacking.map((name) => `transform-${name}`) };
  return (await transform(code, { env, isModule: false, swcrc: false })).code;
}
