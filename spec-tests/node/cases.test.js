import { runInNewContext } from 'node:vm';
import * as api from 'file-api-polyfill';
import { defineCases } from '../index.js';

// Node reports a listener's exception as uncaught, which mocha would take for a failure.
async function collectReportedErrors(action) {
  const errors = [];
  process.setUncaughtExceptionCaptureCallback((error) => errors.push(error));
  try {
    await action();
  } finally {
    process.setUncaughtExceptionCaptureCallback(null);
  }
  return errors;
}

describe('spec-tests in Node', () => {
  defineCases({ describe, it, api, host: { evaluateInNewRealm: runInNewContext, collectReportedErrors } });
});
