// Runs the runners as a user does: by a command line, in a project that has the newest of each.
import { exec } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { chromiumFlags, packagedChromium } from '../../../scripts/chromium.cjs';
import { hosts, modulesOf } from './project.js';

const chromiumArgs = [...chromiumFlags, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** A Vitest config: that of `config`, an expression, with this repository's Chromium on the loopback address. */
export function withChromium(config) {
  const launchOptions = { executablePath: packagedChromium(hosts), args: chromiumArgs };
  return `
    import { playwright } from '@vitest/browser-playwright';
    const config = ${config};
    const provider = playwright(${JSON.stringify({ launchOptions })});
    Object.assign(config.test.browser, { provider, headless: true, screenshotFailures: false, connectTimeout: 180000 });
    config.test.api = { host: '127.0.0.1' };
    export default config;`;
}

/** A karma config that runs `files` with Jasmine, once, in Chromium. */
export function karmaConfig(files, more) {
  const settings = {
    files,
    frameworks: ['jasmine'],
    reporters: ['dots'],
    browsers: ['Headless'],
    customLaunchers: { Headless: { base: 'ChromeHeadless', flags: [...chromiumArgs, '--remote-debugging-port=0'] } },
    client: { jasmine: { random: false, timeoutInterval: 280000 } },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browserNoActivityTimeout: 280000,
    singleRun: true,
    ...more,
  };
  return `module.exports = (config) => config.set(${JSON.stringify(settings)});`;
}

/** The variables under which a command finds the runners, the newest Node and Chromium. */
export function commandEnvironment() {
  const bins = [modulesOf('newest'), path.join(hosts, 'node_modules')].map((modules) => path.join(modules, '.bin'));
  const PATH = [...bins, process.env.PATH].join(path.delimiter);
  const quiet = { NO_COLOR: '1', DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };
  return { ...process.env, ...quiet, PATH, CHROME_BIN: packagedChromium(hosts) };
}

/** Gives what `command` printed, and whether it exited cleanly. */
export function runCommand(project, command) {
  const line = command.replace(/^mocha/, 'node node_modules/mocha/bin/mocha.js');
  const options = { cwd: project.folder, env: commandEnvironment(), timeout: 300_000, maxBuffer: 2 ** 26 };
  return new Promise((resolve) => {
    exec(line, options, (error, stdout, stderr) => {
      resolve({ isClean: !error, output: stripVTControlCharacters(stdout + stderr) });
    });
  });
}

/** How many tests passed, by the summary of Jest, Vitest, node:test, mocha, Bun or karma. */
export function countPassed(output) {
  const summaries = /Tests:? .*?(\d+) passed|^. pass (\d+)|^ +(\d+) pass(?:ing)?\b|Executed (\d+) of \d+ SUCCESS/m;
  return Number(summaries.exec(output)?.slice(1).find(Boolean));
}
