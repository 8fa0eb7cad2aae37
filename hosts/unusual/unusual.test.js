// Real hosts that are neither a plain page nor a plain runtime. With each build, each runs the main job and its
// checks in inside/checks.js. One of them, from hosts/:
//
//   npx mocha --no-config --timeout 60000 unusual/unusual.test.js --fgrep 'zone.js'
import { randomUUID } from 'node:crypto';
import { launchChromium, launchFirefox, launchWebKit } from '../browsers/launch.js';
import { bundle, bundleEntry, readDist } from '../support/files.js';
import { itPasses } from '../support/report.js';
import { startServer } from '../support/server.js';
import * as places from './places.js';

const ways = {
  'the main script': { load: () => readDist('polyfill.min.js') },
  'the main script, forced': { load: () => readDist('polyfill.min.js'), force: true },
  'the main entry': { load: () => bundleEntry('file-api-polyfill'), install: true },
  'the lite script': { load: () => readDist('polyfill.lite.min.js'), isLite: true },
  'the lite entry': { load: () => bundleEntry('file-api-polyfill/lite'), isLite: true, isPonyfill: true },
};

const inEveryBrowser = ['a page with no File or FileList', 'a page whose File cannot be constructed'];

const hosts = [
  ['Chromium', launchChromium, [
    ...inEveryBrowser,
    ...['a service worker', 'a page with zone.js', 'a Cordova app', 'a Cordova app that loads us first'],
    ...['a page with no Blob', 'a page with no createObjectURL', 'a page that undoes its install'],
  ]],
  ['Firefox', launchFirefox, [...inEveryBrowser, 'a service worker', "an extension's content script"]],
  ['WebKit', launchWebKit, ['a Cordova app']],
  ['Node', () => undefined, ["Next.js's edge runtime"]],
];

describe('Unusual hosts:', () => {
  const files = {};
  let server, job;
  before(async () => {
    [server, job] = await Promise.all([startServer(files), bundle('unusual/inside/job.js')]);
  });
  after(() => server?.close());

  for (const [engine, launch, names] of hosts) {
    describe(`in ${engine},`, () => {
      let browser;
      before(async () => (browser = await launch()));
      after(() => browser?.close());

      async function run(place, { load, ...way }) {
        const id = randomUUID();
        const settings = JSON.stringify({ ...way, place, id, origin: server.origin });
        const scripts = {
          prepare: `var SETTINGS = ${settings};\n${job}`,
          look: 'beforeLoad();',
          load: String(await load()),
          install: 'afterLoad();',
          run: 'runJob()',
        };
        const serve = (name, content) => ((files[`/${id}/${name}`] = content), `${server.origin}/${id}/${name}`);
        const started = await places.starters[place]({ scripts, serve, browser });
        try {
          return JSON.parse(await Promise.race([server.receive(id), started.crash ?? new Promise(() => {})]));
        } finally {
          await started.close();
        }
      }

      for (const place of names) {
        for (const [title, way] of Object.entries(ways)) {
          if (places.takes(place, way)) itPasses(`${place}, with ${title}`, () => run(place, way));
        }
      }
    });
  }
});
