// How each unusual host is started. A starter runs each of `scripts` there in turn, and gives something to close.
// `serve(name, content)` puts a file on the server and returns its URL.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { inHosts, temporaryFolder } from '../support/files.js';
import { newestNode } from '../support/programs.js';
import { modulesOf } from '../test-doms/support/project.js';

const inPackages = (file) => path.join(modulesOf('../unusual/packages'), file);
const textOf = (file) => fs.readFileSync(file, 'utf8');

const serveAll = (serve, scripts) => Object.entries(scripts).map(([name, text]) => serve(`${name}.js`, text));
const tags = (urls) => urls.map((url) => `<script src="${url}"></script>`).join('');
const open = ({ browser, serve }, html) => browser.open(serve('index.html', `<!doctype html><body>${html}`));

function writeAll(files) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

const named = (scripts) => Object.fromEntries(Object.entries(scripts).map(([name, text]) => [`${name}.js`, text]));

/** `setUp` gives a script that changes the page after the job has taken its tools, and before we load. */
const page = (setUp = () => ';') => (host) => {
  const { prepare, ...rest } = host.scripts;
  return open(host, tags(serveAll(host.serve, { prepare, setUp: setUp(), ...rest })));
};

function serviceWorker(host) {
  const { run, ...scripts } = host.scripts;
  const urls = serveAll(host.serve, scripts);
  const worker = host.serve('worker.js', `
    importScripts(...${JSON.stringify(urls)});
    addEventListener('install', (event) => event.waitUntil(${run}));`);
  return open(host, `<script>navigator.serviceWorker.register('${worker}');</script>`);
}

async function contentScript(host) {
  const files = named(host.scripts);
  const scripts = [{ matches: ['http://127.0.0.1/*'], js: Object.keys(files) }];
  const manifest = { manifest_version: 3, name: 'Job', version: '1', content_scripts: scripts };
  const { driver } = host.browser;
  const id = await driver.installExtension(writeAll({ ...files, 'manifest.json': JSON.stringify(manifest) }));
  const tab = await open(host, '');
  return { close: () => tab.close().then(() => driver.uninstallExtension(id)) };
}

/** The plugin's own modules, wrapped and listed as Cordova's build does it, under the real cordova.js. */
function serveCordova(serve) {
  const list = ['File', 'FileError', 'FileReader', 'ProgressEvent'].map((name) => {
    const id = `cordova-plugin-file.${name}`;
    const source = textOf(inPackages(`cordova-plugin-file/www/${name}.js`));
    serve(`${name}.js`, `cordova.define('${id}', function (require, exports, module) {\n${source}\n});`);
    return { id, file: `${name}.js`, clobbers: [`window.${name}`] };
  });
  const listing = `module.exports = ${JSON.stringify(list)};`;
  serve('cordova_plugins.js', `cordova.define('cordova/plugin_list', function (_, __, module) { ${listing} });`);
  return serve('cordova.js', textOf(inPackages('cordova-browser/cordova-lib/cordova.js')));
}

const cordovaApp = (loadsUsFirst) => (host) => {
  const early = serveAll(host.serve, host.scripts);
  const late = early.splice(loadsUsFirst ? -1 : 1);
  return open(host, `${tags([...early, serveCordova(host.serve)])}<script>
    document.addEventListener('deviceready', () => {
      for (const src of ${JSON.stringify(late)}) {
        document.body.append(Object.assign(document.createElement('script'), { src, async: false }));
      }
    });
  </script>`);
};

function edgeRuntime({ scripts }) {
  const files = named(scripts);
  const sandbox = inPackages('next/dist/server/web/sandbox/context.js');
  const child = spawn(newestNode, [inHosts('unusual/inside/edge.cjs'), sandbox, ...Object.keys(files)], {
    cwd: writeAll(files),
    env: { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const exit = once(child, 'exit');
  const crash = exit.then(([status]) => (status ? Promise.reject(new Error('Node failed.')) : new Promise(() => {})));
  return { crash, close: () => child.kill() && exit };
}

// As in Safari 9 and Internet Explorer, where the class is there only for files that the user chose.
const unconstructibleFile = `
  const { prototype } = File;
  self.File = prototype.constructor = function File() { throw new TypeError('Illegal constructor'); };
  File.prototype = prototype;`;

export const starters = {
  'a service worker': serviceWorker,
  "an extension's content script": contentScript,
  'a Cordova app': cordovaApp(false),
  'a Cordova app that loads us first': cordovaApp(true),
  'a page with zone.js': page(() => textOf(inHosts('node_modules/zone.js/bundles/zone.umd.js'))),
  "Next.js's edge runtime": edgeRuntime,
  'a page with no File or FileList': page(() => 'delete self.File; delete self.FileList'),
  'a page whose File cannot be constructed': page(() => unconstructibleFile),
  'a page with no Blob': page(() => 'delete self.Blob; delete self.File'),
  'a page with no createObjectURL': page(() => 'delete URL.createObjectURL; delete URL.revokeObjectURL'),
  'a page that undoes its install': page(),
};

/** The lite builds have no `install` to undo and no blob URLs, and need the host's Blob. */
export function takes(place, { isLite, install }) {
  if (place === 'a page that undoes its install') return !!install;
  return !isLite || !/no (Blob|createObjectURL)$/.test(place);
}
