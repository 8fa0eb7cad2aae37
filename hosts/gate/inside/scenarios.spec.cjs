/* global expect, runGate */
const fs = require('node:fs');

it('runs the scenarios', async () => {
  fs.writeFileSync(JSON.parse(process.env.GATE_SETTINGS).reportFile, JSON.stringify(await runGate({ expect })));
}, 600000);
