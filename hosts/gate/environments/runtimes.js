import { inHosts, temporaryFolder } from '../../support/files.js';
import { newestNode } from '../../support/programs.js';
import { runInProject } from './project.js';
import { hanging, leavingOurServer, loadingFetchFirst, withOtherFiles } from './skips.js';

export const node20 = process.execPath;

const runtime = (file, args = [], { skips, ...settings } = {}) => ({
  skips,
  run(common) {
    const env = { DENO_DIR: temporaryFolder(), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
    return runInProject(file, () => [...args, './runtime.cjs'], { ...common, ...settings }, env);
  },
});

const denoArgs = ['run', '--no-lock', '--cached-only', '-R', '-W', '-E', '-S', '--allow-net=127.0.0.1'];

const first = { skips: [loadingFetchFirst] };

export const runtimes = {
  'node-20': runtime(node20),
  'node-20-first': runtime(node20, [], first),
  'node-newest': runtime(newestNode),
  'node-newest-first': runtime(newestNode, [], first),
  'node-newest-ponyfill': runtime(newestNode, [], { usesPonyfill: true, skips: [withOtherFiles] }),
  'jsdom-as-target': { run: (settings) => runInProject(node20, () => ['./window.cjs'], settings) },
  'bun': runtime(inHosts('node_modules/.bin/bun'), ['--no-install'], { skips: [leavingOurServer] }),
  'deno': runtime(inHosts('node_modules/deno/deno'), denoArgs, {
    skips: [hanging("^posted to node:worker_threads' port")],
  }),
};
