// Karma's page. It runs the cases on the polyfill itself, and shows those of each frame and worker as mocha tests.
// The native classes get scopes of their own, because the script tag may add methods to them.
import { defineCases } from '../index.js';
import { defineProperties } from '../properties/index.js';
import { host } from './host.js';
import { knownDifferences } from './known-differences.js';

const karma = window.__karma__;
const chromiumVersion = /Chrom(?:e|ium)\/(\d+)/.exec(navigator.userAgent)?.[1];

function openWorker(suite) {
  const worker = new Worker(`/base/node_modules/.cache/spec-tests/scope.js?suite=${suite}`);
  return new Promise((resolve, reject) => {
    worker.onmessage = resolve;
    worker.onerror = (event) => {
      reject(new Error(event.message));
      // Left alone, the error reaches mocha and fails the running case with no regard for the known differences.
      if (suite === 'native') event.preventDefault();
    };
  });
}

function openFrame(page, suite) {
  const frame = document.createElement('iframe');
  frame.src = `/base/spec-tests/browser/${page}?suite=${suite}`;
  document.body.append(frame);
  return new Promise((resolve) => {
    addEventListener('message', (event) => event.source === frame.contentWindow && resolve(event));
  });
}

function describeScope(name, { data: cases, ports: [port] }, excuse = () => undefined) {
  const waiting = new Map();
  port.onmessage = ({ data }) => waiting.get(data.index)(data);
  const run = (index) => new Promise((resolve) => {
    waiting.set(index, resolve);
    port.postMessage(index);
  });

  describe(name, () => cases.forEach(({ title, skipped }, index) => {
    (skipped ? it.skip : it)(title, async function () {
      const { status, error } = await run(index);
      if (status === 'passed') return;
      const reason = excuse(title);
      if (!reason) throw new Error(error);
      this.test.title += ` [skipped: ${reason}]`;
      this.skip();
    });
  }));
}

// The list is exact for one version. Another may differ in more ways, and that is no fault of the polyfill's.
function excuseNative(title) {
  const known = knownDifferences.find(({ cases }) => cases.test(title));
  if (known) return known.reason;
  if (chromiumVersion === karma.config.pinnedChromium) return undefined;
  return `an unlisted difference of this browser; the list is for Chromium ${karma.config.pinnedChromium}`;
}

async function defineAll() {
  const [worker, bare, nativeWindow, nativeWorker] = await Promise.all([
    openWorker('polyfill'),
    openFrame('without-file-api.html', 'main-job'),
    openFrame('native.html', 'native'),
    openWorker('native'),
  ]);
  describe('Polyfill in a window:', () => {
    defineCases({ describe, it, host, api: window.FileAPIPolyfill });
    defineProperties({ describe, it, api: window.FileAPIPolyfill, ...self.PROPERTY_OPTIONS });
  });
  describeScope('Polyfill in a worker:', worker);
  describeScope('Page with its File API deleted:', bare);
  describeScope('Native in a window:', nativeWindow, excuseNative);
  describeScope('Native in a worker:', nativeWorker, excuseNative);

  it('Each known difference names a case', () => {
    const stale = knownDifferences.find(({ cases }) => !nativeWorker.data.some(({ title }) => cases.test(title)));
    if (stale) throw new Error(`No case matches ${stale.cases}`);
  });
}

// Karma starts mocha from loaded(), which has to wait until every scope has listed its cases.
const loaded = karma.loaded.bind(karma);
karma.loaded = () => defineAll().then(loaded, (error) => karma.error(String(error)));
