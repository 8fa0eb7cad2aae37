import { equal, equalBytes, ok, throws } from '../harness/assert.js';
import { pattern, unconvertible } from '../harness/data.js';
import { foreignBlob } from '../harness/foreign-blob.js';
import { EVENT_TYPES, READ_METHODS, nextEvent, onFirst, record } from '../harness/reading.js';

export default ({ native, describe, it, host, builtIn, Blob, FileReader, ProgressEvent, settle }) => {
  const abc = () => new Blob(['abc']);
  const counts = (event) => `${event.type} ${event.loaded}/${event.total} ${event.lengthComputable}`;

  async function eventsOf(blob, describeEvent, method = 'readAsText') {
    const reader = new FileReader();
    const log = record(reader, describeEvent);
    reader[method](blob);
    await nextEvent(reader, 'loadend');
    await settle();
    return log;
  }

  describe('FileReader read operation', { of: 'FileReader', link: '#readOperation' }, () => {
    it('starts empty', () => {
      const reader = new FileReader();
      equal([reader.readyState, reader.result, reader.error], [0, null, null]);
    });

    READ_METHODS.forEach((method) => describe(`${method}()`, () => {
      it('returns undefined, loading, with no event yet', () => {
        const reader = new FileReader();
        const log = record(reader);
        equal([reader[method](abc()), reader.readyState, reader.result, log], [undefined, 1, null, []]);
      });

      it('has a result only from load on', async () => {
        const state = ({ type, target }) => [type, target.readyState, target.result !== null, target.error];
        equal(await eventsOf(abc(), state, method), [
          ['loadstart', 1, false, null],
          ['progress', 1, false, null],
          ['load', 2, true, null],
          ['loadend', 2, true, null],
        ]);
      });

      it('throws InvalidStateError while loading, and the first read goes on', async () => {
        const reader = new FileReader();
        reader.readAsText(abc());
        equal(throws(() => reader[method](new Blob(['other'])), 'InvalidStateError').code, 11);
        await nextEvent(reader, 'loadend');
        equal([reader.result, reader.error], ['abc', null]);
      });

      it('takes only a Blob, and stays empty otherwise', () => {
        const reader = new FileReader();
        throws(() => reader[method](), TypeError);
        [undefined, null, 'abc', {}, new ArrayBuffer(1), [abc()], Object.create(Blob.prototype)]
          .forEach((value) => throws(() => reader[method](value), TypeError));
        equal(reader.readyState, 0);
      });
    }));

    it('converts its arguments before it looks at the state', () => {
      const reader = new FileReader();
      const error = new Error('encoding');
      throws(() => reader.readAsText(null, unconvertible(error)), TypeError);
      reader.readAsText(abc());
      throws(() => reader.readAsText(null), TypeError);
      throws(() => reader.readAsText(abc(), unconvertible(error)), error);
    });

    it("throws the host's DOMException", ['DOMException'], () => {
      const reader = new FileReader();
      reader.readAsText(abc());
      const error = throws(() => reader.readAsText(abc()), 'InvalidStateError');
      ok(error instanceof builtIn('DOMException', error), "the error is the host's DOMException");
    });

    it('is still loading inside loadstart and progress', async () => {
      // A reader that allows the second read must not be kept reading for ever.
      let tries = 0;
      const reread = ({ type, target }) => {
        if ((type !== 'loadstart' && type !== 'progress') || ++tries > 2) return type;
        return throws(() => target.readAsText(abc()), 'InvalidStateError').name;
      };
      equal(await eventsOf(abc(), reread), ['InvalidStateError', 'InvalidStateError', 'load', 'loadend']);
    });

    it('reads the bytes and the type, not overridden members', async () => {
      const blob = Object.defineProperties(new Blob(['abc'], { type: 'a/b' }), {
        size: { value: 1 }, type: { value: 'c/d' }, stream: { value: null }, arrayBuffer: { value: null },
      });
      equal((await eventsOf(blob, (event) => event.target.result, 'readAsDataURL')).pop(), 'data:a/b;base64,YWJj');
    });

    describe('events', { link: '#events' }, () => {
      it('are new ProgressEvents that neither bubble nor cancel', ['ProgressEvent'], async () => {
        const events = await eventsOf(abc(), (event) => event);
        equal(new Set(events).size, 4);
        events.forEach((e) => equal([e instanceof ProgressEvent, e.bubbles, e.cancelable], [true, false, false]));
      });

      it('have the reader as their current target for every listener', async () => {
        const reader = new FileReader();
        const logs = [1, 2].map(() => record(reader, (event) => [event.currentTarget, event.eventPhase]));
        reader.readAsText(abc());
        await nextEvent(reader, 'loadend');
        logs.forEach((log) => equal(log, new Array(4).fill([reader, 2])));
      });

      it('count 0 of 3, then 3 of 3', ['choice'], async () => {
        const expected = ['loadstart 0/3 true', 'progress 3/3 true', 'load 3/3 true', 'loadend 3/3 true'];
        equal(await eventsOf(abc(), counts), expected);
        equal(await eventsOf(new Blob(['\u20ac']), counts, 'readAsDataURL'), expected);
      });

      it('include no progress for an empty Blob', async () => {
        equal(await eventsOf(new Blob()), ['loadstart', 'load', 'loadend']);
      });

      it('of a long read count upwards, and the last progress has every byte', ['choice'], async () => {
        const part = new Blob([pattern(100000)]);
        const events = await eventsOf(new Blob(new Array(80).fill(part)), (event) => event, 'readAsArrayBuffer');
        ok(/^loadstart( progress)+ load loadend$/.test(events.map((event) => event.type).join(' ')));
        const loaded = events.slice(0, -2).map((event) => event.loaded);
        ok(loaded.every((count, i) => i === 0 || count > loaded[i - 1]), loaded.join());
        equal(loaded.pop(), 8000000);
        ok(events.every((event) => event.total === 8000000));
      });

      it('of progress come by the clock, not by the chunk', async () => {
        const blob = new Blob(new Array(400).fill(new Blob([pattern(20000)])));
        const start = Date.now();
        const log = await eventsOf(blob, undefined, 'readAsArrayBuffer');
        // A slow machine only raises the allowance.
        const count = log.filter((type) => type === 'progress').length;
        ok(count <= 2 + (Date.now() - start) / 25, `${count} progress events are about 50 ms apart`);
      });

      it('of progress follow each chunk that took over 50 ms', ['polyfill', 'timers'], async () => {
        const slowly = (length) => new Promise((resolve) => setTimeout(resolve, 70, new ArrayBuffer(length)));
        const log = await eventsOf(new Blob([1, 2, 3].map((size) => foreignBlob(size, slowly))), counts);
        equal(log.slice(-4, -2), ['progress 3/6 true', 'progress 6/6 true']);
      });

      it('do not go through an overridden dispatchEvent', async () => {
        const reader = new FileReader();
        let calls = 0;
        reader.dispatchEvent = (event) => {
          calls++;
          return FileReader.prototype.dispatchEvent.call(reader, event);
        };
        reader.readAsText(abc());
        await nextEvent(reader, 'loadend');
        equal(calls, 0);
      });
    });

    describe('tasks', () => {
      it('do not run among promise jobs', ['timers'], async () => {
        const reader = new FileReader();
        const log = record(reader);
        reader.readAsText(abc());
        for (let i = 0; i < 500; i++) await null;
        equal(log, []);
        await nextEvent(reader, 'loadend');
      });

      it('let every promise callback run between two events', ['timers', 'jobs'], async () => {
        const reader = new FileReader();
        const log = record(reader);
        EVENT_TYPES.forEach((type) => reader.addEventListener(type, async () => {
          for (let i = 0; i < 50; i++) await null;
          log.push('jobs');
        }));
        reader.readAsText(abc());
        await nextEvent(reader, 'loadend');
        await settle();
        equal(log, ['loadstart', 'jobs', 'progress', 'jobs', 'load', 'jobs', 'loadend', 'jobs']);
      });

      it('of equal reads run in the order the reads began', ['polyfill'], async () => {
        const finished = [];
        await Promise.all([0, 1, 2, 3, 4].map((index) => {
          const reader = new FileReader();
          reader.onload = () => finished.push(index);
          reader.readAsText(abc());
          return nextEvent(reader, 'loadend');
        }));
        equal(finished, [0, 1, 2, 3, 4]);
      });

      it('of readers that share a Blob keep apart', async () => {
        const blob = new Blob([pattern(200000)]);
        const readers = [new FileReader(), new FileReader(), new FileReader()];
        readers.forEach((reader) => reader.readAsArrayBuffer(blob));
        readers.shift().abort();
        await Promise.all(readers.map((reader) => nextEvent(reader, 'loadend')));
        readers.forEach((reader) => equalBytes(new Uint8Array(reader.result), pattern(200000)));
      });

      it('go on after a listener throws, and the host reports it', ['reporting'], async () => {
        const reader = new FileReader();
        const error = new Error('thrown on purpose by a listener');
        const thrower = () => {
          throw error;
        };
        ['loadstart', 'progress'].forEach((type) => reader.addEventListener(type, thrower));
        reader.onload = thrower;
        const log = record(reader);
        const reported = await host.collectReportedErrors(async () => {
          reader.readAsText(abc());
          await nextEvent(reader, 'loadend');
          await settle();
        });
        // No standard says where a library outside a browser reports an exception.
        if (!native || globalThis.navigator?.appName) equal(reported, [error, error, error]);
        equal([log, reader.result, reader.error], [['loadstart', 'progress', 'load', 'loadend'], 'abc', null]);
      });
    });

    describe('chaining', { link: '#eventInvariants' }, () => {
      const oneRead = ['loadstart', 'progress', 'load'];

      async function chain(arrange) {
        const reader = new FileReader();
        const log = record(reader);
        let state;
        arrange(reader, () => {
          reader.readAsText(new Blob(['second']));
          state = [reader.readyState, reader.result];
        });
        await new Promise((resolve) => {
          reader.addEventListener('load', () => reader.result === 'second' && resolve());
          reader.readAsText(abc());
        });
        await settle();
        equal([state, reader.result], [[1, null], 'second']);
        return log;
      }

      it('from load drops the first loadend', async () => {
        const log = await chain((reader, reread) => onFirst(reader, 'load', reread));
        equal(log, [...oneRead, ...oneRead, 'loadend']);
      });

      it('from a promise callback after load drops the first loadend', ['timers', 'jobs'], async () => {
        const log = await chain((reader, reread) => nextEvent(reader, 'load').then(reread));
        equal(log, [...oneRead, ...oneRead, 'loadend']);
      });

      it('from loadend gives two whole reads', async () => {
        const log = await chain((reader, reread) => onFirst(reader, 'loadend', reread));
        equal(log, [...oneRead, 'loadend', ...oneRead, 'loadend']);
      });

      it('reads a Blob slice by slice on one reader', async () => {
        const blob = new Blob(['0123456789'.repeat(10)]);
        const reader = new FileReader();
        let text = '';
        reader.onload = () => {
          text += reader.result;
          if (reader.result && text.length < blob.size) reader.readAsText(blob.slice(text.length, text.length + 3));
        };
        reader.readAsText(blob.slice(0, 3));
        await nextEvent(reader, 'loadend');
        equal(text, '0123456789'.repeat(10));
      });
    });
  });
};
