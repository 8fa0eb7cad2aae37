const url = 'http://localhost/';

const jsdom = (name) => async () => new (require(name).JSDOM)('', { url, runScripts: 'outside-only' }).window;

const doms = {
  'jsdom 16': jsdom('jsdom-old'),
  'jsdom 20': jsdom('jsdom-20'),
  'jsdom 26': jsdom(require.resolve('jsdom', { paths: [require.resolve('jest-environment-jsdom')] })),
  'jsdom 27': jsdom('jsdom'),
  'jsdom 30.1': jsdom('jsdom-30.1'),
  'jsdom 31.0': jsdom('jsdom-31.0'),
  'the newest jsdom': jsdom('jsdom-new'),
  'happy-dom': async () => new (await import('happy-dom')).Window({ url }),
};

/** Declares a suite for each DOM. Each test gets a new window as `dom.window`. */
function describeEachDOM(title, declare, pattern = /./) {
  for (const [name, open] of Object.entries(doms).filter(([name]) => pattern.test(name))) {
    const canRun = !/jsdom 3|newest/.test(name) || parseInt(process.versions.node) >= 22;
    (canRun ? describe : describe.skip)(`${title}: ${name}${canRun ? '' : ' (needs Node 22)'}`, () => {
      const dom = { name, open };
      beforeEach(async () => (dom.window = await open()));
      afterEach(() => (dom.window.happyDOM ?? dom.window).close());
      declare(dom);
    });
  }
}

module.exports = { describeEachDOM };
