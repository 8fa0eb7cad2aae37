// The test runners that bring no DOM, and those that run in a browser.
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { bundle, inHosts } from '../../support/files.js';
import { newestNode } from '../../support/programs.js';
import { startServer } from '../../support/server.js';
import { karmaConfig, runCommand, withChromium } from '../../test-doms/support/commands.js';
import { createProject, modulesOf } from '../../test-doms/support/project.js';
import { files } from '../scenarios/portable.js';
import { bundlePage } from './browsers.js';
import { runInProject } from './project.js';
import { setUpLines } from './test-runners.js';
import { leavingOurServer } from './skips.js';

const preloading = (flag, way) => ['./dom.cjs', ...setUpLines[way]].flatMap((file) => [flag, file]);
const spec = './own-runner.test.cjs';

const runner = (file, argsFor, { skips, ...more }) => ({
  skips,
  run(settings) {
    const all = { ...settings, ...more, newest: modulesOf('newest') };
    return runInProject(file, () => argsFor(settings.way), all, { DO_NOT_TRACK: '1' });
  },
});

const inNode = (args, more) =>
  runner(newestNode, (way) => [...preloading('--require', way), ...args, spec], { dom: 'jsdom', ...more });

const inBun = (dom) => {
  const argsFor = (way) => ['--no-install', 'test', '--timeout=600000', ...preloading('--preload', way), spec];
  const skips = [leavingOurServer];
  const { run } = runner(inHosts('node_modules/.bin/bun'), argsFor, { dom, testModule: 'bun:test' });
  // It tells no listener of an error that nothing catches, but prints it as it ends the test.
  const printed = /^(error|\w+Error): .*(?=(\n( .*)?)*\n\(fail\))/gm;
  const strayIn = (output) => (output.match(printed) ?? []).map((error) => ({ title: 'any', error }));
  return { skips, run: (settings) => run(settings).then((report) => ({ ...report, stray: strayIn(report.output) })) };
};

const test = "it('runs the scenarios', () => runGate(), 280000);";

/** `configure` writes what the runner needs beside early.js, and gives the command. */
const inChromium = (configure) => ({
  async run(settings) {
    const server = await startServer(files);
    const project = createProject({ newest: true });
    try {
      const define = { GATE_SETTINGS: JSON.stringify(settings) };
      project.write('early.js', await bundlePage('gate/inside/runner-page.js', define));
      const paths = ['/echo', '/box/', ...Object.keys(files)];
      const command = await configure(project, setUpLines[settings.way], paths, server.origin);
      const { output } = await runCommand(project, command);
      const report = await Promise.race([server.receive('report'), setImmediate()]);
      if (!report) throw new Error(`The "${settings.way}" run made no report:\n${output.slice(-3000)}`);
      return JSON.parse(report);
    } finally {
      server.close();
      project.remove();
    }
  },
});

function vitestBrowser(project, lines, paths, target) {
  const browser = { enabled: true, instances: [{ browser: 'chromium' }] };
  const config = {
    test: { browser, globals: true, silent: true, setupFiles: ['./early.js', ...lines] },
    server: { proxy: Object.fromEntries(paths.map((it) => [it, { target, ws: true }])) },
  };
  project.write('vitest.config.js', withChromium(JSON.stringify(config)));
  project.write('gate.test.js', test);
  return 'vitest run';
}

async function karma(project, lines, paths, target) {
  project.write('specs.js', lines.map((line) => `import '${line}';`).join('') + test);
  project.write('bundle.js', await bundle('', { entryPoints: [path.join(project.folder, 'specs.js')] }));
  const proxies = Object.fromEntries(paths.map((it) => [it, target + it]));
  project.write('karma.conf.cjs', karmaConfig(['early.js', 'bundle.js'], { proxies }));
  return 'karma start karma.conf.cjs';
}

export const otherRunners = {
  'node-test-global-jsdom': inNode(['--test'], { testModule: 'node:test' }),
  'node-mocha-global-jsdom': inNode([inHosts('node_modules/mocha/bin/mocha.js'), '--no-config', '--timeout=0']),
  'bun-test': inBun(),
  'happy-dom-in-bun-test': inBun('happy-dom'),
  'chromium-vitest-5': inChromium(vitestBrowser),
  'chromium-karma-jasmine': inChromium(karma),
};
