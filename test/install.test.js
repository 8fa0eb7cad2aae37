import assert from 'node:assert/strict';
import { BlockList } from 'node:net';
import { mock } from 'node:test';
import * as ours from 'file-api-polyfill';
import { drain, everyByte, runAlone, runModule, useEchoServer } from './support/helpers.js';

const { install } = ours;
const interfaces = ['Blob', 'File', 'FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent'];

function descriptors() {
  const classes = [Blob, File, URL, Request, Response, FormData, MessagePort, ours.Blob, ours.File, ours.FileList];
  const holders = [globalThis, ...classes, ...classes.map((Class) => Class.prototype)];
  // Plain entries, because a descriptor under the key "constructor" would be compared by identity.
  return holders.map(
    (holder) => new Map(Reflect.ownKeys(holder).map((key) => [key, Object.getOwnPropertyDescriptor(holder, key)]))
      .set('parent', holders.indexOf(Object.getPrototypeOf(holder))),
  );
}

describe('install()', () => {
  const echo = useEchoServer();
  let undos = [];
  const installed = (options) => undos[undos.push(install(options)) - 1];
  afterEach(() => {
    undos.reverse().forEach((undo) => undo());
    undos = [];
  });

  it('is not run by importing the ponyfill, nor does using it leak a global', async () => {
    const output = await runModule(`
      const describe = () => Reflect.ownKeys(globalThis).map(String).sort().join();
      delete globalThis.ReadableStream;
      const before = describe();
      const { Blob, readAsText } = await import('file-api-polyfill');
      await new Blob(['a']).stream().getReader().read();
      await readAsText(new Blob([new Uint8Array(1)], { type: 'a/b;charset=gbk' }));
      console.log(describe() === before);`);
    assert.equal(output, 'true');
  });

  it('gives an empty global every interface, as Web IDL defines them', () => {
    const target = {};
    const undo = installed({ target });
    for (const name of interfaces) {
      const expected = { value: ours[name], writable: true, enumerable: false, configurable: true };
      assert.deepEqual(Object.getOwnPropertyDescriptor(target, name), expected);
    }
    undo();
    assert.deepEqual(Reflect.ownKeys(target), []);
  });

  it('keeps FileReaderSync off a Window', () => {
    for (const force of [false, true]) {
      const target = { document: {} };
      installed({ target: Object.assign(target, { window: target }), force });
      assert.deepEqual(
        interfaces.filter((name) => !(name in target)),
        ['FileReaderSync'],
      );
    }
  });

  it("keeps Node's Blob, File and fetch, and adds the rest", async () => {
    const before = [Blob, File, fetch, URL.createObjectURL, Blob.prototype.text];
    installed();
    assert.deepEqual([Blob, File, fetch, URL.createObjectURL, Blob.prototype.text], before);
    assert.equal(FileReader, ours.FileReader);
    assert.equal(await drain(new Blob(['\ufeffé']).textStream()), 'é');
    assert.equal(new FileReaderSync().readAsText(new File(['é'], 'name')), 'é');
  });

  it('replaces what is there but does not work', async () => {
    const stub = function () {
      throw new Error('not implemented');
    };
    class HostBlob extends Blob {}
    Object.assign(HostBlob.prototype, { text: stub, bytes: undefined });
    const URL = { createObjectURL: stub, revokeObjectURL: stub };
    const location = { origin: 'https://example.test' };
    const target = { Blob: HostBlob, FileReader: stub, ProgressEvent: stub, URL, location, fetch, Response };
    installed({ target });

    assert.deepEqual(
      [target.Blob, target.FileReader, target.ProgressEvent],
      [HostBlob, ours.FileReader, ours.ProgressEvent],
    );
    assert.deepEqual([await new HostBlob(['a']).text(), await new HostBlob(['a']).bytes()], ['a', Uint8Array.of(97)]);
    await assert.rejects(HostBlob.prototype.text.call({}), TypeError);

    const file = new target.File([new ours.Blob(['ab']), 'c'], 'name', { type: 'a/b', lastModified: 5 });
    assert.deepEqual([file instanceof HostBlob, file.name, file.lastModified], [true, 'name', 5]);
    assert.equal(await new Response(file).text(), 'abc');

    const url = URL.createObjectURL(file);
    assert.match(url, /^blob:https:\/\/example\.test\/[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    const response = await target.fetch(`${url}#fragment`);
    assert.deepEqual([await response.text(), response.headers.get('content-type'), response.url], ['abc', 'a/b', url]);
    await assert.rejects(target.fetch(url, { method: 'POST' }), TypeError);
    URL.revokeObjectURL(url);
    await assert.rejects(target.fetch(url), TypeError);
  });

  for (const force of [false, true]) {
    it(`is idempotent and undone in full${force ? ' when forced' : ''}`, () => {
      // Node turns a lazy global into a plain one when it is first used.
      install({ force })();
      const before = descriptors();
      const undo = installed({ force });
      const during = descriptors();
      assert.notDeepEqual(during, before);
      installed({ force })();
      assert.deepEqual(descriptors(), during);
      undo();
      undo();
      assert.deepEqual(descriptors(), before);
    });
  }

  it('does not keep alive a target that is dropped without an undo', async () => {
    const job = async ({ install }) => {
      const reference = new WeakRef({ Blob: class extends Blob {} });
      reference.deref().Blob.window = reference.deref();
      install({ target: reference.deref(), force: true });
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
      return reference.deref() === undefined;
    };
    assert.equal(await runAlone(job), true);
  });

  it('changes nothing if it fails, and names a bad argument', () => {
    const target = Object.defineProperty({}, 'FileReader', { value: null });
    assert.throws(() => install({ target }), TypeError);
    assert.deepEqual(Reflect.ownKeys(target), ['FileReader']);
    assert.throws(() => install({ target: null }), /member target is not an object/);
  });

  describe('with force', () => {
    it("sends our blobs whole through Node's APIs", async () => {
      installed({ force: true });
      const file = new File([everyByte], 'é "x".bin', { type: 'a/b', lastModified: 1 });
      assert.equal(file.constructor, ours.File);
      const bytesOf = async (body) => new Uint8Array(await body.arrayBuffer());
      const init = { method: 'POST', body: file };
      const url = URL.createObjectURL(file);
      for (const body of [new Response(file), new Request(echo(), init), await fetch(echo(), init), await fetch(url)]) {
        assert.deepEqual([await bytesOf(body), body.headers.get('content-type')], [everyByte, 'a/b']);
      }
      URL.revokeObjectURL(url);

      const form = new FormData();
      form.append('file', file);
      form.set('blob', file.slice(1, 2));
      assert.equal(form.get('file'), file);
      const parsed = await (await fetch(echo(), { method: 'POST', body: form })).formData();
      assert.deepEqual([parsed.get('file').name, await bytesOf(parsed.get('file'))], [file.name, everyByte]);
      assert.deepEqual([parsed.get('blob').name, parsed.get('blob') instanceof File, File], ['blob', true, ours.File]);

      const message = { list: [file], map: new Map([[file, new Set([file])]]) };
      message.self = message;
      const clone = structuredClone(message);
      assert.deepEqual([clone.self === clone, clone.list[0] === file, clone.list[0].name], [true, false, file.name]);
      assert.ok(clone.map.get(clone.list[0]).has(clone.list[0]));

      const { port1, port2 } = new MessageChannel();
      port1.postMessage(message);
      const received = await new Promise((resolve) => port2.once('message', resolve));
      port1.close();
      assert.deepEqual(await bytesOf(received.list[0]), everyByte);
      assert.equal(message.list[0], file);
    });

    it("takes the host's blobs for instances, but not of a subclass", async () => {
      const hostFile = new File(['abc'], 'name');
      installed({ force: true });
      class Subclass extends Blob {}
      const answers = [Blob, File, Subclass].map((Class) => hostFile instanceof Class);
      assert.deepEqual([...answers, hostFile.slice() instanceof File], [true, true, false, false]);
      assert.equal(await File.prototype.slice.call(hostFile, 1).text(), 'bc');
    });

    it('goes on working under a spy or a subclass put over ours', async () => {
      const HostBlob = Blob;
      installed({ force: true });
      const spies = ['createObjectURL', 'revokeObjectURL'].map((name) => mock.method(URL, name));
      globalThis.Blob = class extends Blob {};
      const url = URL.createObjectURL(new Blob(['abc']));
      assert.equal(await (await fetch(url)).text(), 'abc');
      URL.revokeObjectURL(url);
      await assert.rejects(fetch(url), TypeError);
      assert.deepEqual(
        spies.map((spy) => spy.mock.callCount()),
        [1, 1],
      );
      assert.equal(Object.getPrototypeOf(ours.toNative(new Blob())), HostBlob.prototype);
    });

    it("takes our blobs as parts through a host blob's constructor", async () => {
      const hostFile = new File([], 'name');
      installed({ force: true });
      assert.equal(await new hostFile.constructor([new Blob(['abc'])], 'name').text(), 'abc');
    });

    it("clones blobs in any script's class and of any implementation, and leaves their neighbours whole", async () => {
      installed({ force: true });
      class Tagged {
        blob = new Blob(['a']);
        foreign = { size: 1, type: '', arrayBuffer: async () => Uint8Array.of(98).buffer };
        list = new BlockList();
        get [Symbol.toStringTag]() {
          return 'Tagged';
        }
      }
      const { blob, foreign, list } = structuredClone(new Tagged());
      assert.deepEqual([await blob.text(), await foreign.text(), list instanceof BlockList], ['a', 'b', true]);
    });

    it('clones an Error and other built-ins as the host does, whatever they hold', async () => {
      installed({ force: true });
      const file = new File(['abc'], 'name');
      class UploadError extends RangeError {
        file = file;
      }
      class Stamp extends Date {
        file = file;
      }
      const error = new UploadError('too large', { cause: { file } });
      const [clone, stamp] = structuredClone([error, new Stamp(5)]);
      assert.deepEqual([clone.constructor, clone.message, clone.stack], [RangeError, 'too large', error.stack]);
      assert.deepEqual([Object.keys(clone), await clone.cause.file.text(), stamp], [[], 'abc', new Date(5)]);
    });

    it("runs a message's getters once, and takes the blobs that they give", async () => {
      installed({ force: true });
      for (const value of [1, new Blob(['abc'])]) {
        let count = 0;
        const { inner } = structuredClone({ inner: { get value() { return ++count && value; } } });
        assert.deepEqual([count, inner.value.size], [1, value.size]);
      }
    });

    for (const when of ['before', 'after']) {
      it(`finds a File made ${when} forcing at the end of a large message`, async () => {
        const job = async ({ File, install }, assert, when) => {
          const earlier = when === 'before' && new File(['abc'], 'name');
          install({ force: true });
          const message = [...Array.from({ length: 50_000 }, (_, id) => ({ id })), earlier || new File(['abc'], 'name')];
          const { port1, port2 } = new MessageChannel();
          port1.postMessage(message);
          const received = await new Promise((resolve) => port2.once('message', resolve));
          port1.close();
          assert.throws(() => structuredClone([...message, () => {}]), { name: 'DataCloneError' });
          return Promise.all([received, structuredClone(message)].map((copy) => copy.at(-1).text()));
        };
        assert.deepEqual(await runAlone(job, { args: [when] }), ['abc', 'abc']);
      });
    }

    it("keeps Web IDL's prototype chains unless something that is loaded may look for Node's class", async () => {
      const job = async ({ install }, assert, usesFetch) => {
        const { Blob: NodeBlob, File: NodeFile } = process.getBuiltinModule('buffer');
        if (usesFetch) new Response();
        install({ force: true });
        const inherits = (Class, value) => Function.prototype[Symbol.hasInstance].call(Class, value);
        const file = new NodeFile(['abc'], 'name');
        assert.deepEqual([inherits(File, file), inherits(Blob, file), await file.text()], [true, true, 'abc']);
        assert.ok(file instanceof NodeBlob);
        return [Object.getPrototypeOf(new Blob()) === Blob.prototype, inherits(NodeBlob, new Blob())];
      };
      const lookAlike = { type: 'a/b', stream: () => new ReadableStream(), [Symbol.toStringTag]: 'Blob' };
      const goesByShape = new Response(lookAlike).headers.get('content-type') === 'a/b';
      assert.deepEqual(await runAlone(job, { args: [false] }), [goesByShape, !goesByShape]);
      assert.deepEqual(await runAlone(job, { args: [true] }), [false, true]);
    });

    it("has instances that work behind a Proxy, and show no more properties than Node's", async () => {
      const shown = (object) => Reflect.ownKeys({ ...object });
      const hostKeys = shown(new File([], 'name'));
      installed({ force: true });
      const file = new File(['abc'], 'name');
      const wrapped = new Proxy(file, {});
      assert.deepEqual([wrapped.name, await wrapped.slice(1).text(), shown(file)], ['name', 'bc', hostKeys]);
      assert.equal(await new Response(wrapped).text(), 'abc');
    });

    it('leaves a large message with no blob to the host, looking at only the start of it', async () => {
      const job = async ({ install }) => {
        install({ force: true });
        const message = [new File(['made under force'], 'name').name, Array.from({ length: 200_000 }, (_, id) => ({ id }))];
        const { port1 } = new MessageChannel();
        const { getPrototypeOf } = Object;
        let count = 0;
        Object.getPrototypeOf = (value) => (count++, getPrototypeOf(value));
        port1.postMessage(message);
        port1.close();
        return count;
      };
      const count = await runAlone(job);
      assert.ok(count > 0 && count < 20_000, `It looked at ${count} objects.`);
    });

    it('is undone in any order with a second copy of the package', async () => {
      const job = async (first, assert) => {
        const require = process.getBuiltinModule('module').createRequire(import.meta.url);
        for (const path of Object.keys(require.cache)) delete require.cache[path];
        const second = require('file-api-polyfill');
        const state = () => [Blob, File, fetch, Response, URL.createObjectURL, Object.getPrototypeOf(Blob.prototype)];
        const before = state();
        const undos = [first, second].map(({ install }) => install({ force: true }));
        assert.ok(Blob === second.Blob && Blob !== first.Blob && new first.File([], 'name') instanceof File);
        assert.equal(await new Response(new Blob([new first.Blob(['a']), 'b'])).text(), 'ab');
        undos[0]();
        assert.equal(await new Response(new Blob(['c'])).text(), 'c');
        undos[1]();
        return state().map((value, index) => value === before[index]);
      };
      assert.deepEqual(await runAlone(job), Array(6).fill(true));
    });

    it("lets Node's own constructors and slice() take our blobs, whenever they were made", async () => {
      const [NodeBlob, earlier] = [Blob, new ours.Blob(['d'])];
      installed({ force: true });
      assert.equal(await new NodeBlob([new Blob(['ab']), new File(['c'], 'name'), earlier]).text(), 'abcd');
      assert.equal(await NodeBlob.prototype.slice.call(earlier, 0, 1).text(), 'd');
    });

    it("gives our File back from every way into a FormData, and still sends it", async () => {
      installed({ force: true });
      const file = new File(['abc'], 'name');
      const form = new FormData();
      form.append('a', file);
      const seen = [...form.values(), [...form][0][1], form.entries().next().value[1]];
      form.forEach((value) => seen.push(value));
      assert.deepEqual(seen.map((value) => value === file), [true, true, true, true]);
      assert.equal(await (await new Response(form).formData()).get('a').text(), 'abc');
    });

    it('still refuses an object that only inherits from our classes', () => {
      installed({ force: true });
      assert.throws(() => Object.create(Blob.prototype).size, /'this' is not a Blob/);
      assert.throws(() => Object.create(File.prototype).name, /'this' is not a File/);
    });

    it("reads the other members of a request's options through their own getters", async () => {
      installed({ force: true });
      class Init {
        #method = 'PUT';
        body = new Blob(['abc']);
        get method() {
          return this.#method;
        }
      }
      const request = new Request(echo(), new Init());
      assert.deepEqual([request.method, await request.text()], ['PUT', 'abc']);
    });

    it("is undone by the next sandbox's setup line, as they share Node's classes", async () => {
      const job = async (api, assert) => {
        const require = process.getBuiltinModule('module').createRequire(import.meta.url);
        const { append } = FormData.prototype;
        require('file-api-polyfill/testing/setup');
        const first = new WeakRef(FormData.prototype.append);
        // What a new sandbox amounts to: fresh modules and a fresh global, over the same classes.
        for (const path of Object.keys(require.cache)) delete require.cache[path];
        delete globalThis[Symbol.for('file-api-polyfill.testing')];
        require('file-api-polyfill/testing/setup');
        await new Promise((resolve) => setTimeout(resolve));
        globalThis.gc();
        assert.notEqual(FormData.prototype.append, append);
        return first.deref() === undefined;
      };
      assert.equal(await runAlone(job), true);
    });

    it('works when fetch has not been loaded yet', async () => {
      const job = async ({ install }) => {
        install({ force: true });
        const form = new FormData();
        form.append('a', new Blob(['abc']), 'name');
        return (await new Response(form).formData()).get('a').text();
      };
      assert.equal(await runAlone(job), 'abc');
    });
  });
});
