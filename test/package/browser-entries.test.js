// The builds for browsers, bundled as an application would and run in a realm that has only what a test gives it.
import assert from 'node:assert/strict';
import vm from 'node:vm';
import * as esbuild from 'esbuild';
import { projectFromTarball } from './support/packed.js';

/** What the lite build takes from a browser. */
const web = {
  Blob,
  DOMException,
  Event,
  EventTarget,
  ProgressEvent: class extends Event {},
  ReadableStream,
  TextDecoder,
  TextEncoder,
  btoa,
  // Node's own would keep the process open.
  MessageChannel: class {
    port1 = new EventTarget();
    port2 = {
      postMessage: () => setImmediate(() => {
        this.port1.onmessage();
        this.port1.dispatchEvent(new Event('message'));
      }),
    };
  },
};

/** Gives the entry's exports. */
async function load(entry, globals) {
  const { outputFiles } = await esbuild.build({
    stdin: { contents: `export * from 'file-api-polyfill${entry}';`, resolveDir: projectFromTarball() },
    bundle: true,
    globalName: 'api',
    write: false,
  });
  return vm.runInNewContext(`delete Uint8Array.prototype.toBase64; ${outputFiles[0].text}; api`, globals);
}

const without = (name) => ({ ...web, [name]: undefined });

describe('the lite entries, on a host that lacks what they need', () => {
  const bytes = Uint8Array.of(0x5a, 0x6f, 0xeb);
  const uses = [
    ['EventTarget', ({ FileReader }) => new FileReader()],
    ['ReadableStream', ({ Blob }) => new Blob([bytes]).stream()],
    ['ReadableStream', ({ Blob }) => new Blob([bytes]).textStream()],
    ['TextDecoder', ({ Blob }) => new Blob([bytes]).text()],
    ['TextDecoder', ({ Blob, readAsText }) => readAsText(new Blob([bytes]), { encoding: 'koi8-r' })],
    ['btoa', ({ Blob, FileReaderSync }) => new FileReaderSync().readAsDataURL(new Blob([bytes]))],
  ];
  const abortedWithNoReason = Object.defineProperty(AbortSignal.abort(), 'reason', { value: undefined });

  for (const [feature, use] of uses) {
    it(`name ${feature} and the entry to use in ${String(use).split('=> ')[1]}`, async () => {
      const api = await load('/lite', without(feature));
      const message = new RegExp(`no working .*${feature}.* Use file-api-polyfill, or polyfill\\.min\\.js\\.`);
      await assert.rejects(async () => use(api), { message });
    });
  }

  for (const feature of ['ProgressEvent', 'MessageChannel', 'TextEncoder', 'DOMException']) {
    it(`have a fallback for ${feature}`, async () => {
      const { Blob, ProgressEvent, readAsText } = await load('/lite', { setTimeout, clearTimeout, ...without(feature) });
      const events = [];
      const onProgress = (event) => events.push([event instanceof ProgressEvent, event.loaded]);
      assert.equal(await readAsText(new Blob(['Zoë']), { onProgress }), 'Zoë');
      assert.deepEqual(events, [[true, 4]]);
      await assert.rejects(readAsText(new Blob(), { signal: abortedWithNoReason }), { name: 'AbortError' });
    });
  }

  it('name the polyfill to load where there is no Blob', async () => {
    const message = /no working Blob\. Load 'file-api-polyfill\/polyfill' or polyfill\.min\.js\./;
    await assert.rejects(load('/lite/polyfill', without('Blob')), { message });
  });

  it('read a blob where nothing is lacking', async () => {
    const { Blob, readAsText } = await load('/lite', { ...web });
    assert.equal(await readAsText(new Blob(['Zoë', bytes])), 'ZoëZo\ufffd');
  });
});

describe('importing an entry for browsers', () => {
  for (const entry of ['', '/lite', '/legacy']) {
    // A class must have its base when it is defined, so the classes of events are tried before their first use. The
    // streams library tries DOMException.
    it(`file-api-polyfill${entry} tries no codec, stream, blob, timer or channel, and adds no global`, async () => {
      const used = new Set();
      const spy = (name, value) => new Proxy(value, {
        apply: (...args) => used.add(name) && Reflect.apply(...args),
        construct: (...args) => used.add(name) && Reflect.construct(...args),
      });
      const all = { ...web, File, Response, URL, atob, setTimeout, structuredClone };
      const globals = Object.fromEntries(Object.entries(all).map(([name, value]) => [name, spy(name, value)]));
      await load(entry, globals);
      assert.deepEqual([...used].filter((name) => !/Event|DOMException/.test(name)), []);
      assert.deepEqual(Object.keys(globals), [...Object.keys(all), 'api']);
    });
  }
});
