/* global runGate */
// The tests of node:test, mocha and `bun test`.
const fs = require('node:fs');

const { reportFile, testModule } = JSON.parse(process.env.GATE_SETTINGS);
const { it, expect } = testModule ? require(testModule) : globalThis;

async function run() {
  // A runner ends its test at the first error that nothing catches. The gate counts such errors instead.
  for (const type of ['unhandledRejection', 'uncaughtException']) process.removeAllListeners(type);
  fs.writeFileSync(reportFile, JSON.stringify(await runGate({ expect })));
  process.exit();
}

// Bun cannot be kept from that, so there the next test takes over the wait.
let running;
for (let turn = 1; turn <= 100; turn++) it(`runs the scenarios, ${turn}`, () => (running ??= run()));
