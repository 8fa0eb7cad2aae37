// A browser's page.
import { load, loadAfresh } from './page-loaders.js';
import { start, usePonyfill } from './start.js';

const loadPackage = () => new Promise((onload, onerror) => {
  document.head.append(Object.assign(document.createElement('script'), { src: '/polyfill.js', onload, onerror }));
});

async function main({ way, ...settings }) {
  const run = start(settings, { load, loadAfresh });
  if (way !== 'without') await loadPackage();
  const lateHost = usePonyfill(settings, way === 'force' ? self.FileAPIPolyfill : self);
  if (way === 'force') self.FileAPIPolyfill.install({ force: true });
  return run(lateHost);
}

const send = fetch;
main(JSON.parse(decodeURIComponent(location.hash.slice(1))))
  .catch((error) => ({ crash: `${error}\n${error.stack}` }))
  .then((report) => send('/box/report', { method: 'POST', body: JSON.stringify(report) }));
