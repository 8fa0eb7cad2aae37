// Runs one suite in an engine with no web API. The test defines these names ahead of this script.
/* global OPTIONS, runPolyfill, FileAPIPolyfill */
import { prepare } from '../../support/cases/suites.js';

function load() {
  runPolyfill();
  return FileAPIPolyfill;
}

prepare({ ...OPTIONS, load })().then((results) => print(JSON.stringify(results)));
