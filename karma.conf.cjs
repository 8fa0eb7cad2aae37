const { buildSync } = require('esbuild');
const { devDependencies } = require('./package.json');
const { chromiumFlags, findChromium } = require('./scripts/chromium.cjs');
const { findSmallThresholds } = require('./spec-tests/properties/find-thresholds.cjs');

const bundles = 'node_modules/.cache/spec-tests';

module.exports = (config) => {
  process.env.CHROME_BIN = findChromium();
  buildSync({
    absWorkingDir: __dirname,
    entryPoints: ['spec-tests/browser/page.js', 'spec-tests/browser/scope.js'],
    outdir: bundles,
    bundle: true,
    define: { 'self.PROPERTY_OPTIONS': JSON.stringify({ thresholds: findSmallThresholds(), seed: process.env.SEED }) },
    // The cases are modules, and rely on strict mode.
    banner: { js: "'use strict';" },
  });

  config.set({
    plugins: [
      require('karma-mocha'),
      require('karma-chrome-launcher'),
      { 'reporter:summary': ['type', require('./spec-tests/browser/reporter.cjs')] },
    ],
    frameworks: ['mocha'],
    reporters: ['summary'],
    files: [
      'dist/polyfill.min.js',
      `${bundles}/page.js`,
      ...[`${bundles}/scope.js`, 'spec-tests/browser/*.html', 'LICENSE']
        .map((pattern) => ({ pattern, included: false })),
    ],
    client: {
      mocha: { timeout: 60000 },
      pinnedChromium: /\d+/.exec(devDependencies['@sparticuz/chromium'])[0],
    },
    browsers: ['Headless'],
    customLaunchers: { Headless: { base: 'ChromeHeadless', flags: [...chromiumFlags, '--remote-debugging-port=0'] } },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browserNoActivityTimeout: 120000,
    // A case on many megabytes keeps the page from answering for longer than the default allows.
    pingTimeout: 120000,
    logLevel: config.LOG_WARN,
    autoWatch: false,
    singleRun: true,
  });
};
