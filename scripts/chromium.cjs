// Finds a Chromium for the tests, the WPT runner and the benchmark.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { brotliDecompressSync } = require('node:zlib');

const root = path.join(__dirname, '..');

function installedChrome() {
  const names = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFilesX86 } = process.env;
  return [
    ...PATH.split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, programFilesX86, LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => path.join(folder, 'Google/Chrome/Application/chrome.exe')),
  ].find((file) => fs.existsSync(file));
}

/** Unpacks the `@sparticuz/chromium` installed in `project`, once, and returns a script that starts it. */
function packagedChromium(project = root) {
  const source = path.join(project, 'node_modules/@sparticuz/chromium');
  const { version } = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8'));
  const folder = path.join(project, 'node_modules/.cache', `chromium-${version}`);
  const launcher = path.join(folder, 'launch');
  if (fs.existsSync(launcher)) return launcher;

  const inflate = (name) => brotliDecompressSync(fs.readFileSync(path.join(source, 'bin', `${name}.br`)));
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'chromium'), inflate('chromium'), { mode: 0o755 });
  for (const archive of ['al2023.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['-x', '-C', folder], { input: inflate(archive) });
  }
  // The package brings the NSS libraries that a bare machine lacks.
  const script = '#!/bin/sh\nhere=$(dirname "$0")\nLD_LIBRARY_PATH="$here/lib" exec "$here/chromium" "$@"\n';
  fs.writeFileSync(launcher, script, { mode: 0o755 });
  return launcher;
}

function findChromium() {
  const found = process.env.CHROME_BIN || installedChrome();
  if (found) return found;
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium();
  throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_BIN to its path.');
}

const chromiumFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

module.exports = { chromiumFlags, findChromium, packagedChromium };
