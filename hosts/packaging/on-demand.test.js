// The two snippets of "Load it only where it is needed" in docs/api.md, as a page of each kind has them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { launchChromium, launchWebKit } from '../browsers/launch.js';
import { inHosts, readDist } from '../support/files.js';
import { startServer } from '../support/server.js';
import { bundlers } from './bundlers.js';
import { createProject } from './project.js';

function snippetIn(language) {
  const section = /^## Load it only where it is needed\n[^]*?(?=^## |(?![^]))/m;
  const [text] = section.exec(fs.readFileSync(inHosts('../docs/api.md'), 'utf8'));
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(text)[1];
}

const bundled = (build, type) => async () => {
  const project = createProject('pages');
  const source = `import { report } from './report.js';\n${snippetIn('js')}\nreport(FileReader);`;
  fs.writeFileSync(path.join(project, 'on-demand.js'), source);
  const { scripts, warnings } = await build(project, 'on-demand');
  assert.deepEqual(warnings, []);
  return { scripts, html: `<script type="${type}" src="on-demand.js"></script>` };
};

/** Each gives a page's HTML and its scripts by name. The first is the one that every browser needs. */
const pages = {
  'built by Vite': bundled(bundlers.vite, 'module'),
  'built by webpack': bundled(bundlers.webpack, 'text/javascript'),
  'with script tags'() {
    const report = fs.readFileSync(inHosts('packaging/pages/report.js'), 'utf8').replace('export ', '');
    return {
      scripts: Object.fromEntries(['detect.min.js', 'polyfill.lite.min.js'].map((name) => [name, readDist(name)])),
      html: `<script>${report}\nfunction start() { report(FileReader); }</script>${snippetIn('html')}`,
    };
  },
};

for (const [title, make] of Object.entries(pages)) {
  describe(`a page that loads the polyfill on demand, ${title},`, () => {
    let page;
    before(async () => (page = await make()));

    /** What the page read, and the scripts that it fetched. */
    async function visit(launch) {
      const files = { '/page/index.html': `<!doctype html><body>${page.html}` };
      for (const [name, code] of Object.entries(page.scripts)) files[`/page/${name}`] = code;
      const [server, browser] = await Promise.all([startServer(files), launch()]);
      try {
        const { crash = new Promise(() => {}) } = await browser.open(`${server.origin}/page/index.html`);
        const result = JSON.parse(await Promise.race([server.receive('page'), crash]));
        const fetched = server.requests.filter((it) => it.endsWith('.js')).map((it) => path.basename(it));
        return { ...result, fetched };
      } finally {
        server.close();
        await browser.close();
      }
    }

    it('fetches nothing more in Chromium', async () => {
      const [first] = Object.keys(page.scripts);
      assert.deepEqual(await visit(launchChromium), { isOurs: false, text: '東京', fetched: [first] });
      assert.doesNotMatch(String(page.scripts[first]), /loadstart/, 'The first script holds a reader.');
    });

    it('fetches the lite build in WebKit with its readers off, and reads a file', async () => {
      const names = Object.keys(page.scripts);
      assert.equal(names.length, 2);
      const result = await visit(() => launchWebKit({ fileReader: false }));
      assert.deepEqual(result, { isOurs: true, text: '東京', fetched: names });
      assert.match(String(page.scripts[names[1]]), /the lite build/);
    });
  });
}
