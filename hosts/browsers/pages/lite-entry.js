// spec-tests on the /lite entry, as a bundler delivers it.
import * as lite from 'file-api-polyfill/lite';
import { runInPlace, runSuite } from './in-scope.js';

runInPlace(() => runSuite(() => lite));
