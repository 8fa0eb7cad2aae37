const fs = require('node:fs');
const process = require('node:process');

const settings = JSON.parse(process.env.GATE_SETTINGS);
const { start, usePonyfill } = require('./start.cjs');
const run = start(settings, { ...require('./loaders.cjs'), process });
const lateHost = usePonyfill(settings, settings.way === 'force' ? require('file-api-polyfill') : globalThis);

if (settings.way === 'install') require('file-api-polyfill/polyfill');
if (settings.way === 'force') require('file-api-polyfill').install({ force: true });

run(lateHost).then((report) => {
  fs.writeFileSync(settings.reportFile, JSON.stringify(report));
  process.exit();
});
