/* global expect, runGate */
const fs = require('node:fs');

const { reportFile, way } = JSON.parse(process.env.GATE_SETTINGS);

/** A runner has a resolver and conditions of its own, under which each entry has to load. */
function loadEntries() {
  const entries =
    Object.keys(require('file-api-polyfill/package.json').exports).filter((path) => !/\.js(on)?$/.test(path));
  for (const entry of entries) require(`file-api-polyfill${entry.slice(1)}`);
}

it('runs the scenarios', async () => {
  const report = await runGate({ expect });
  if (way === 'force') loadEntries();
  fs.writeFileSync(reportFile, JSON.stringify(report));
}, 600000);
