import { equal } from '../harness/assert.js';
import { foreignBlob } from '../harness/foreign-blob.js';
import { nextEvent, onFirst, record } from '../harness/reading.js';

export default ({ describe, it, Blob, FileReader, settle }) => {
  describe('FileReader.abort()', { of: 'FileReader', link: '#abort' }, () => {
    function startRead(describeEvent) {
      const reader = new FileReader();
      const log = record(reader, describeEvent);
      reader.readAsText(new Blob(['abc']));
      return { reader, log };
    }

    it('does nothing before the first read', async () => {
      const reader = new FileReader();
      const log = record(reader);
      equal(reader.abort(), undefined);
      await settle();
      equal([reader.readyState, reader.result, reader.error, log], [0, null, null, []]);
    });

    it('fires abort and loadend before it returns, and nothing afterwards', async () => {
      const { reader, log } = startRead(({ type, target }) => [type, target.readyState, target.result]);
      reader.abort();
      const expected = [['abort', 2, null], ['loadend', 2, null]];
      equal(log, expected);
      await settle();
      equal([log, reader.readyState, reader.result], [expected, 2, null]);
    });

    it('sets no error', ['disputed'], () => {
      const { reader, log } = startRead((event) => event.target.error);
      reader.abort();
      equal([log, reader.error], [[null, null], null]);
    });

    [['loadstart'], ['loadstart', 'progress']].forEach((before) => {
      const type = before[before.length - 1];

      it(`inside ${type} removes the tasks still queued`, async () => {
        const { reader, log } = startRead();
        reader.addEventListener(type, () => reader.abort());
        await nextEvent(reader, 'loadend');
        await settle();
        equal([log, reader.result], [[...before, 'abort', 'loadend'], null]);
      });

      it(`inside ${type} may be followed by a new read`, type === 'progress' ? ['disputed'] : [], async () => {
        const { reader, log } = startRead();
        onFirst(reader, type, () => {
          reader.abort();
          reader.readAsText(new Blob(['second']));
        });
        await nextEvent(reader, 'load');
        await settle();
        equal(log, [...before, 'abort', 'loadend', 'loadstart', 'progress', 'load', 'loadend']);
        equal(reader.result, 'second');
      });
    });

    it('counts the bytes so far, of the total', ['choice'], async () => {
      const counts = (event) => `${event.type} ${event.loaded}/${event.total}`;
      const early = startRead(counts);
      early.reader.abort();
      equal(early.log, ['abort 0/3', 'loadend 0/3']);

      const late = startRead(counts);
      late.reader.onprogress = () => late.reader.abort();
      await nextEvent(late.reader, 'loadend');
      equal(late.log.slice(2), ['abort 3/3', 'loadend 3/3']);
    });

    it('fires once when called twice, or again from its own events', async () => {
      const { reader, log } = startRead();
      reader.onabort = reader.onloadend = () => reader.abort();
      reader.abort();
      reader.abort();
      await settle();
      equal(log, ['abort', 'loadend']);
    });

    it('drops loadend when the abort handler starts a read', async () => {
      const { reader, log } = startRead();
      reader.onabort = () => reader.readAsText(new Blob(['second']));
      reader.abort();
      equal([log, reader.readyState], [['abort'], 1]);
      await nextEvent(reader, 'loadend');
      equal([log, reader.result], [['abort', 'loadstart', 'progress', 'load', 'loadend'], 'second']);
    });

    it('fires both loadends when the abort handler starts a read and aborts it', async () => {
      const { reader, log } = startRead();
      onFirst(reader, 'abort', () => {
        reader.readAsText(new Blob(['second']));
        reader.abort();
      });
      reader.abort();
      await settle();
      equal(log, ['abort', 'abort', 'loadend', 'loadend']);
    });

    ['load', 'error'].forEach((type) => {
      const needs = type === 'error' ? ['polyfill'] : [];
      it(`fires both loadends when the ${type} handler starts a read and aborts it`, needs, async () => {
        const reader = new FileReader();
        const log = record(reader);
        onFirst(reader, type, () => {
          reader.readAsText(new Blob(['second']));
          reader.abort();
        });
        reader.readAsText(type === 'load' ? new Blob(['first']) : foreignBlob(1, () => Promise.reject(new Error())));
        await nextEvent(reader, type);
        await settle();
        equal(log.slice(log.indexOf(type)), [type, 'abort', 'loadend', 'loadend']);
      });
    });

    it('leaves only the last of many reads', async () => {
      const reader = new FileReader();
      for (let i = 0; i < 20; i++) {
        reader.abort();
        reader.readAsText(new Blob([`read ${i}`]));
      }
      const log = record(reader);
      await nextEvent(reader, 'loadend');
      await settle();
      equal([log, reader.result], [['loadstart', 'progress', 'load', 'loadend'], 'read 19']);
    });

    it('once done fires nothing', async () => {
      const { reader, log } = startRead();
      await nextEvent(reader, 'loadend');
      reader.abort();
      await settle();
      equal([log, reader.readyState], [['loadstart', 'progress', 'load', 'loadend'], 2]);
    });

    it('once done clears the result', ['disputed'], async () => {
      const { reader } = startRead();
      await nextEvent(reader, 'loadend');
      reader.abort();
      equal(reader.result, null);
    });

    it('inside load leaves loadend to fire', async () => {
      const { reader, log } = startRead();
      reader.onload = () => reader.abort();
      await nextEvent(reader, 'load');
      await settle();
      equal(log, ['loadstart', 'progress', 'load', 'loadend']);
    });
  });
};
