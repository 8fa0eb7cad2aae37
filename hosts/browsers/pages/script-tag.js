// The suites on dist/polyfill.min.js, as a script element or through importScripts.
import { failure, options, report, runSuite } from './in-scope.js';

if (!self.document) {
  runSuite(() => {
    importScripts('/polyfill.min.js');
    return self.FileAPIPolyfill;
  });
} else if (options.inWorker) {
  self.worker = new Worker(`/script-tag.js${location.search}`);
  self.worker.onerror = ({ message }) => report(failure(message));
} else {
  // An inline script runs at once, so nothing else changes the window between two snapshots of it.
  fetch('/polyfill.min.js').then((response) => response.text()).then((text) => runSuite(() => {
    document.head.appendChild(Object.assign(document.createElement('script'), { text }));
    return self.FileAPIPolyfill;
  }));
}
