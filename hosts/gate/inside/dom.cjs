// What a project loads first where its runner brings no DOM.
if (!require('node:worker_threads').isMainThread) return;

const { origin: url, dom, newest } = JSON.parse(process.env.GATE_SETTINGS);
const fromNewest = require('node:module').createRequire(`${newest}/`);

if (dom === 'jsdom') fromNewest('global-jsdom')(undefined, { url });
if (dom === 'happy-dom') fromNewest('@happy-dom/global-registrator').GlobalRegistrator.register({ url });

const runner = process.versions.bun && require('bun:test').jest;
const host = { ...require('./loaders.cjs'), runner, process };
globalThis.runGate = require('./start.cjs').start(JSON.parse(process.env.GATE_SETTINGS), host);
