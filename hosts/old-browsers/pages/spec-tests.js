/* global FileAPIPolyfill */
import { host } from '../../../spec-tests/browser/host.js';
import { prepare } from '../../support/cases/suites.js';

// An old browser's onerror gets only a message, so there is no way to collect the exceptions that it reports.
const { evaluateInNewRealm } = host;

window.start = () => prepare({ suite: 'spec', host: { evaluateInNewRealm }, load: () => FileAPIPolyfill })();
