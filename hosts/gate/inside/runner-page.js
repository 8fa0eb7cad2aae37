/* global GATE_SETTINGS, jasmine */
// The first script of a test runner's page. The runner's server passes requests on to the gate's.
import { load, loadAfresh } from './page-loaders.js';
import { start } from './start.js';

// Chromium lacks nothing, and a plain install has to show that it ran.
delete Blob.prototype.textStream;

const send = fetch;
const run = start({ ...GATE_SETTINGS, origin: location.origin }, { load, loadAfresh, runner: self.vi });

async function report(lateHost) {
  await send('/box/report', { method: 'POST', body: JSON.stringify(await run(lateHost)) });
}

// Jasmine would end the spec at the first error that nothing catches, and its `expect` does not throw.
self.runGate = () => (self.jasmine ? jasmine.spyOnGlobalErrorsAsync(() => report()) : report({ expect: self.expect }));
