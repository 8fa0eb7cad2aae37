// Finds a Chromium for the tests, the WPT runner and the benchmark.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { brotliDecompressSync } = require('node:zlib');
const { chromiumFlags, findBrowser } = require('../dist/command/browsers.cjs');

const root = path.join(__dirname, '..');

/** Unpacks the `@sparticuz/chromium` installed in `project`, once, and returns a script that starts it. */
function packagedChromium(project = root) {
  const source = path.join(project, 'node_modules/@sparticuz/chromium');
  const { version } = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8'));
  const folder = path.join(project, 'node_modules/.cache', `chromium-${version}`);
  const launcher = path.join(folder, 'launch');
  if (fs.existsSync(launcher)) return launcher;

  const inflate = (name) => brotliDecompressSync(fs.readFileSync(path.join(source, 'bin', `${name}.br`)));
  // Test files run side by side, so the folder appears whole or not at all.
  const draft = `${folder}.${process.pid}`;
  fs.mkdirSync(draft, { recursive: true });
  fs.writeFileSync(path.join(draft, 'chromium'), inflate('chromium'), { mode: 0o755 });
  for (const archive of ['al2023.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['-x', '-C', draft], { input: inflate(archive) });
  }
  // The package brings the NSS libraries that a bare machine lacks.
  const script = '#!/bin/sh\nhere=$(dirname "$0")\nLD_LIBRARY_PATH="$here/lib" exec "$here/chromium" "$@"\n';
  fs.writeFileSync(path.join(draft, 'launch'), script, { mode: 0o755 });
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true });
    if (!fs.existsSync(launcher)) throw error;
  }
  return launcher;
}

function findChromium() {
  return findBrowser('chromium', process.platform === 'linux' && process.arch === 'x64' ? packagedChromium : undefined);
}

module.exports = { chromiumFlags, findChromium, packagedChromium };
