// Runs the property tests in any host, and hands `report` the results as JSON. The test bundles it.
import { defineProperties } from '../../spec-tests/properties/index.js';
import { prepare } from '../support/cases/suites.js';

export async function runProperties(api, options, report) {
  report(JSON.stringify(await prepare({ api, ...options }, defineProperties)()));
}
