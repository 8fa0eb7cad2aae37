const url = 'http://localhost/';

const jsdom = (name) => async () => new (require(name).JSDOM)('', { url, runScripts: 'outside-only' }).window;

const doms = {
  'jsdom 16': jsdom('jsdom-old'),
  'jsdom 27': jsdom('jsdom'),
  'jsdom 31': jsdom('jsdom-new'),
  'happy-dom': async () => new (await import('happy-dom')).Window({ url }),
};

/** Declares a suite for each DOM. Each test gets a new window as `dom.window`. */
function describeEachDOM(title, declare, pattern = /./) {
  for (const [name, open] of Object.entries(doms).filter(([name]) => pattern.test(name))) {
    const canRun = name !== 'jsdom 31' || parseInt(process.versions.node) >= 22;
    (canRun ? describe : describe.skip)(`${title}: ${name}${canRun ? '' : ' (needs Node 22)'}`, () => {
      const dom = { name, open };
      beforeEach(async () => (dom.window = await open()));
      afterEach(() => (dom.window.happyDOM ?? dom.window).close());
      declare(dom);
    });
  }
}

module.exports = { describeEachDOM };
