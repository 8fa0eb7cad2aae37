/* global jest, vi */
// The first of a test runner's setupFiles.
const { load, loadAfresh } = require('./loaders.cjs');

function isolated(name) {
  let library;
  jest.isolateModules(() => (library = require(name)));
  return library;
}

const host =
  typeof jest === 'undefined' ? { load, loadAfresh, runner: vi } : { load, loadAfresh: isolated, runner: jest };
// Jest's sandbox has a copy, which gets no events.
host.process = require('node:vm').runInThisContext('process');
globalThis.runGate = require('./start.cjs').start(JSON.parse(process.env.GATE_SETTINGS), host);
