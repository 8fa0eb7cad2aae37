// A jsdom window that a program made itself, as under Mocha, and that is the target of an install from outside.
const fs = require('node:fs');
const { JSDOM, VirtualConsole } = require('jsdom');

const settings = JSON.parse(process.env.GATE_SETTINGS);
const { way, origin } = settings;
const { window } = new JSDOM('', { url: origin, runScripts: 'outside-only', virtualConsole: new VirtualConsole() });
const { start } = window.eval(`(module => {${fs.readFileSync('start.cjs', 'utf8')}\nreturn module.exports; })({})`);
const run = start(settings, { process });

if (way !== 'without') require('file-api-polyfill').install({ target: window, force: way === 'force' });

run().then((report) => {
  fs.writeFileSync(settings.reportFile, JSON.stringify(report));
  process.exit();
});
