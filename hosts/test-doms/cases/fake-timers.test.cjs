/* global jest, vi */
const assert = require('node:assert/strict');
// Under Jest's jsdom, the bare name gives an ES module.
const sinon = require('sinon/pkg/sinon-no-sourcemaps.cjs');
const { assertBytes, binary, drain, read, watch } = require('./helpers.cjs');

const isJest = typeof jest !== 'undefined';

/** Each switches a clock on, and gives the function that switches it off. */
const clocks = {
  ...(isJest && {
    "Jest's modern": () => jest.useFakeTimers().useRealTimers,
    "Jest's legacy": () => jest.useFakeTimers({ legacyFakeTimers: true }).useRealTimers,
  }),
  ...(!isJest && { "Vitest's": () => vi.useFakeTimers().useRealTimers }),
  "Sinon's": () => {
    // The runners themselves wait on these two, outside any sandbox.
    const clock = sinon.useFakeTimers({ toNotFake: isJest ? [] : ['nextTick', 'queueMicrotask'] });
    return () => clock.restore();
  },
};

function importAfresh() {
  if (isJest) jest.resetModules();
  else for (const path in require.cache) if (/node_modules.file-api-polyfill/.test(path)) delete require.cache[path];
  return { ...require('file-api-polyfill'), ...require('file-api-polyfill/testing') };
}

for (const [name, switchOn] of Object.entries(clocks)) {
  for (const when of ['before', 'after']) {
    describe(`${name} fake timers, switched on ${when} import`, () => {
      let api, switchOff, hasTimerFired;

      beforeEach(() => {
        const earlier = importAfresh();
        switchOff = switchOn();
        api = when === 'before' ? importAfresh() : earlier;
        assert.equal(api.Blob === earlier.Blob, when === 'after');
        hasTimerFired = false;
        setTimeout(() => (hasTimerFired = true));
      });

      afterEach(() => {
        switchOff();
        assert.equal(hasTimerFired, false);
      });

      it('let a read finish', async () => {
        assertBytes(await read(api.FileReader, new api.Blob([binary])), binary);
      });

      it("let a read of the environment's Blob finish", async () => {
        assertBytes(await read(api.FileReader, new Blob([binary])), binary);
      });

      it('let a read and a stream of many chunks finish', async () => {
        const bytes = Buffer.alloc(9 * 2 ** 20, binary);
        const blob = new api.Blob([bytes]);
        assert.ok(bytes.equals(Buffer.from(await api.readAsArrayBuffer(blob))));
        assert.ok(bytes.equals(await drain(blob.stream())));
        const chunks = [];
        for await (const chunk of blob.slice(0, 300).stream().tee()[0]) chunks.push(...chunk);
        assertBytes(chunks, bytes.subarray(0, 300));
      });

      it('let a controlled file deliver', async () => {
        const file = api.controlledFile(['abcd'], 'a.txt');
        const { events } = watch(api.FileReader, file);
        await file.deliver(1);
        assert.deepEqual(events, ['loadstart', 'progress 1']);
        await file.finish();
        assert.deepEqual(events.slice(2), ['progress 4', 'load', 'loadend']);
      });
    });
  }
}
