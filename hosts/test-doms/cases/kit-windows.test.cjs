const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const { dropFiles, selectFiles } = require('file-api-polyfill/testing');
const { describeEachDOM } = require('./doms.cjs');
const describeKit = require('./kit.cjs');

describeEachDOM('The kit in a bare window', (dom) => describeKit(dom, { isSetUp: false }));

describeEachDOM('The kit in a window with a forced install', (dom) => {
  let undo;
  beforeEach(() => (undo = api.install({ target: dom.window, force: true })));
  afterEach(() => undo());
  describeKit(dom, { isSetUp: true });
});

describeEachDOM('The kit where jsdom has moved', (dom) => {
  const internals = {
    'jsdom 30.1': 'jsdom-30.1/lib/generated/idl/utils.js',
    'jsdom 31.0': 'jsdom-31.0/lib/generated/idl/utils.js',
    'the newest jsdom': 'jsdom-new/lib/generated/idl/webidl2js-internals.js',
  }[dom.name];
  const implOf = (wrapper) =>
    internals
      ? require(internals).implForWrapper(wrapper)
      : wrapper[Object.getOwnPropertySymbols(wrapper).find((key) => key.description === 'impl')];

  let input, undo;
  function replace(holder, key, descriptor) {
    const saved = Object.getOwnPropertyDescriptor(holder, key);
    Object.defineProperty(holder, key, { configurable: true, ...descriptor });
    undo = () => Object.defineProperty(holder, key, saved);
  }

  function assertFailsLoudly(message, call = selectFiles) {
    const file = new api.File(['a'], 'a.txt');
    let eventCount = 0;
    for (const type of ['change', 'drop']) input.addEventListener(type, () => eventCount++);
    try {
      assert.throws(() => call(input, file), { message });
    } finally {
      undo();
    }
    assert.equal(eventCount, 0);
  }

  beforeEach(() => {
    input = Object.assign(dom.window.document.createElement('input'), { type: 'file' });
  });

  it('says so if the window is not where it was', () => {
    replace(implOf(input), '_globalObject', { value: {} });
    assertFailsLoudly(/^selectFiles: .*window where known versions of jsdom do/);
  });

  for (const call of [selectFiles, dropFiles]) {
    it(`says so in ${call.name} if the list of files is no longer an array`, () => {
      const list = implOf(input.files);
      const prototype = Object.getPrototypeOf(list);
      Object.setPrototypeOf(prototype, Object.prototype);
      undo = () => Object.setPrototypeOf(prototype, Array.prototype);
      assertFailsLoudly(new RegExp(`^${call.name}: .*where known versions of jsdom do`), call);
    });
  }

  it('says so if the input does not take the list', () => {
    const prototype = Object.getPrototypeOf(implOf(input));
    replace(prototype, 'files', { set() {} });
    assertFailsLoudly(/^selectFiles: this DOM did not take the files/);
  });

  it('says so if the state of an element is out of reach', () => {
    // The same element to every public API, but with nothing behind it.
    const real = input;
    const get = (_, key) => (typeof key === 'symbol' ? undefined : (real[key]?.bind?.(real) ?? real[key]));
    input = new Proxy({}, { get });
    undo = () => {};
    assertFailsLoudly(/^selectFiles: .*where known versions of jsdom do/);
  });
}, /jsdom/);
