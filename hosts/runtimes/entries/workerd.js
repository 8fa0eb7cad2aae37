// Runs one suite in workerd. The polyfill loads with the module, where workerd forbids timers and reads.
/* global OPTIONS */
import { prepare } from '../../support/cases/suites.js';

function load() {
  require('file-api-polyfill/polyfill');
  return require('file-api-polyfill');
}

async function collectReportedErrors(action) {
  const errors = [];
  const collect = (event) => {
    errors.push(event.error);
    event.preventDefault();
  };
  addEventListener('error', collect);
  await action().finally(() => removeEventListener('error', collect));
  return errors;
}

const run = prepare({ ...OPTIONS, load, host: { collectReportedErrors } });

export default { test: async () => console.log(JSON.stringify(await run())) };
