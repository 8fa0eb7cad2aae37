// A browser's page. Its libraries are bundled, each evaluated when first asked for.
import { start, usePonyfill } from './start.js';

const libraries = {
  '@testing-library/dom': () => require('@testing-library/dom'),
  '@testing-library/user-event': () => require('@testing-library/user-event'),
  '@vue/reactivity': () => require('@vue/reactivity'),
  'axios': () => require('axios'),
};

/* global WHATWG_FETCH */
function loadAfresh(name) {
  if (name !== 'whatwg-fetch') throw new Error(`A page has no ${name}.`);
  const exports = {};
  new Function('exports', 'module', WHATWG_FETCH)(exports, {});
  return exports;
}

const loadPackage = () => new Promise((onload, onerror) => {
  document.head.append(Object.assign(document.createElement('script'), { src: '/polyfill.js', onload, onerror }));
});

async function main({ way, ...settings }) {
  const run = start(settings, { load: (name) => libraries[name](), loadAfresh });
  if (way !== 'without') await loadPackage();
  const lateHost = usePonyfill(settings, way === 'force' ? self.FileAPIPolyfill : self);
  if (way === 'force') self.FileAPIPolyfill.install({ force: true });
  return run(lateHost);
}

const send = fetch;
main(JSON.parse(decodeURIComponent(location.hash.slice(1))))
  .catch((error) => ({ crash: `${error}\n${error.stack}` }))
  .then((report) => send('/box/report', { method: 'POST', body: JSON.stringify(report) }));
