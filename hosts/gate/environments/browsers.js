import fs from 'node:fs';
import { launchChromium, launchChromium64, launchFirefox, launchWebKit } from '../../browsers/launch.js';
import { bundle, inHosts, readDist } from '../../support/files.js';
import { startServer } from '../../support/server.js';
import { files } from '../scenarios/portable.js';
import { withOtherFiles } from './skips.js';

let script;

export function bundlePage(entry = 'gate/inside/page.js', more = {}) {
  const whatwgFetch = fs.readFileSync(inHosts('node_modules/whatwg-fetch/dist/fetch.umd.js'), 'utf8');
  const define = { WHATWG_FETCH: JSON.stringify(whatwgFetch), globalThis: 'self', ...more };
  return bundle(entry, { target: 'chrome64', define });
}

const browser = (launch, { skips, ...more } = {}) => ({
  skips,
  async run(settings) {
    const server = await startServer({
      ...files,
      '/index.html': '<!doctype html><body><script src="/page.js"></script>',
      '/page.js': await (script ??= bundlePage()),
      '/polyfill.js': readDist('polyfill.min.js'),
    });
    let instance;
    try {
      instance = await launch();
      const hash = encodeURIComponent(JSON.stringify({ ...settings, ...more, origin: server.origin }));
      const page = await instance.open(`${server.origin}/index.html#${hash}`);
      const report = JSON.parse(await Promise.race([server.receive('report'), page.crash ?? new Promise(() => {})]));
      if (report.crash) throw new Error(report.crash);
      return report;
    } finally {
      await instance?.close();
      server.close();
    }
  },
});

export const browsers = {
  'chromium': browser(launchChromium),
  'chromium-64': browser(launchChromium64),
  'chromium-ponyfill': browser(launchChromium, { usesPonyfill: true, skips: [withOtherFiles] }),
  'firefox': browser(launchFirefox),
  'webkit': browser(launchWebKit),
  'webkit-without-readers': browser(() => launchWebKit({ fileReader: false })),
};
