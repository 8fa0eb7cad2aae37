import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { Blob, FileReader } from 'file-api-polyfill';
import { bundle } from '../scripts/build/bundle.js';

describe('tasks', () => {
  it('keep the asynchronous context of the read that queued them', async () => {
    const storage = new AsyncLocalStorage();
    const contextAtEnd = (size) =>
      new Promise((resolve) => {
        const reader = new FileReader();
        reader.onloadend = () => resolve(storage.getStore());
        reader.readAsArrayBuffer(new Blob([new Uint8Array(size)]));
      });
    const sizes = [2 ** 17, 1, 0, 2];
    assert.deepEqual(await Promise.all(sizes.map((size) => storage.run(size, contextAtEnd, size))), sizes);
  });

  it("put nothing between a read's load and its loadend", async () => {
    const log = [];
    const read = (name) =>
      new Promise((resolve) => {
        const reader = new FileReader();
        reader.onload = () => {
          log.push(`${name} load`);
          setImmediate(() => resolve(log.push('later')));
        };
        reader.onloadend = () => log.push(`${name} loadend`);
        reader.readAsText(new Blob([name]));
      });
    await Promise.all([read('a'), read('b')]);
    assert.deepEqual(log, ['a load', 'a loadend', 'b load', 'b loadend', 'later', 'later']);
  });

  it("let a long read of Node's own Blob show progress, and be aborted part of the way", async () => {
    const size = 2 ** 25;
    const reader = new FileReader();
    const log = [];
    // Progress is due once 50 ms have passed, however quick the machine.
    reader.onloadstart = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    reader.onprogress = () => reader.abort();
    for (const type of ['progress', 'load', 'abort']) {
      reader.addEventListener(type, ({ loaded }) => log.push(`${type} ${loaded > 0 && loaded < size}`));
    }
    reader.readAsArrayBuffer(new globalThis.Blob([new Uint8Array(size)]));
    await once(reader, 'loadend');
    assert.deepEqual([log, reader.result], [['abort true', 'progress true'], null]);
  });

  describe('shared with a second clock', () => {
    let tasks, log, drains, cancelled, unshare;

    before(async () => {
      const { code } = await bundle({ entryPoints: ['src/platform/tasks.ts'], format: 'esm', conditions: ['node'] });
      tasks = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    });

    beforeEach(() => {
      [log, drains, cancelled] = [[], [], 0];
      unshare = tasks.shareTasksWith((drain) => {
        drains.push(drain);
        return () => cancelled++;
      });
      tasks.queueTask(() => {
        tasks.queueTask(() => log.push('c'));
        drains[0]();
        log.push('a');
      });
      tasks.queueTask(() => log.push('b'));
    });

    const settle = async () => {
      unshare();
      await tasks.nextTask();
      await tasks.nextTask();
    };

    it('run at once, in order and only once, if that clock is first', async () => {
      drains[0]();
      assert.deepEqual([log, cancelled], [['a', 'b', 'c'], 3]);
      await settle();
      assert.deepEqual([log, cancelled, drains.length], [['a', 'b', 'c'], 3, 3]);
    });

    it('run for whichever of two clocks is first, and only once', async () => {
      drains[0]();
      const inner = [];
      const endInner = tasks.shareTasksWith((drain) => void inner.push(drain));
      tasks.queueTask(() => log.push('d'));
      drains.at(-1)();
      assert.equal(log.at(-1), 'd');
      tasks.queueTask(() => log.push('e'));
      inner.at(-1)();
      assert.equal(log.at(-1), 'e');
      endInner();
      await settle();
      assert.deepEqual(log, ['a', 'b', 'c', 'd', 'e']);
    });

    it('run only once if the event loop is first', async () => {
      await tasks.nextTask();
      await settle();
      drains.forEach((drain) => drain());
      assert.deepEqual([log, cancelled], [['a', 'b', 'c'], drains.length]);
    });
  });
});
