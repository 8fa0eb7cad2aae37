// The suites on dist/polyfill.min.js, as a script element or through importScripts.
import { runOnScript } from './in-scope.js';

runOnScript('/polyfill.min.js');
