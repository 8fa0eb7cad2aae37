import { equal, isDOMException, ok, rejects } from '../harness/assert.js';
import { foreignBlob } from '../harness/foreign-blob.js';
import { chunksOf, nextEvent, record } from '../harness/reading.js';

export default ({ describe, it, Blob, FileReader, settle }) => {
  describe('A Blob that cannot be read', { of: 'Blob', link: '#ErrorAndException' }, () => {
    const unreadable = () => new Blob([foreignBlob(3, () => Promise.reject(new Error('The disk is gone')))]);

    function startRead(blob) {
      const reader = new FileReader();
      const log = record(reader);
      reader.readAsText(blob);
      return { reader, log };
    }

    it('fires error and loadend, and no loadstart as no chunk was read', ['polyfill'], async () => {
      const { reader, log } = startRead(unreadable());
      await nextEvent(reader, 'error');
      ok(isDOMException(reader.error));
      equal([reader.readyState, reader.result, reader.error.name], [2, null, 'NotReadableError']);
      await settle();
      equal(log, ['error', 'loadend']);
    });

    it('gives no result when only a later part fails', ['polyfill'], async () => {
      const { reader, log } = startRead(new Blob([new Uint8Array(3000000), unreadable()]));
      await nextEvent(reader, 'loadend');
      equal([log.filter((type) => type !== 'progress'), reader.result], [['loadstart', 'error', 'loadend'], null]);
    });

    it('drops loadend when the error handler starts a read, which clears the error', ['polyfill'], async () => {
      const { reader, log } = startRead(unreadable());
      let state;
      reader.onerror = () => {
        reader.readAsText(new Blob(['second']));
        state = [reader.readyState, reader.error];
      };
      await nextEvent(reader, 'loadend');
      equal(state, [1, null]);
      equal([log, reader.result], [['error', 'loadstart', 'progress', 'load', 'loadend'], 'second']);
    });

    it('keeps its error through abort()', ['polyfill'], async () => {
      const { reader } = startRead(unreadable());
      await nextEvent(reader, 'loadend');
      reader.abort();
      equal(reader.error.name, 'NotReadableError');
    });

    it('fires no error once aborted', ['polyfill'], async () => {
      const { reader, log } = startRead(unreadable());
      reader.abort();
      await settle();
      equal([log, reader.error], [['abort', 'loadend'], null]);
    });

    ['text', 'arrayBuffer', 'bytes'].forEach((method) => {
      it(`rejects ${method}()`, ['polyfill'], () => rejects(unreadable()[method](), 'NotReadableError'));
    });

    ['stream', 'textStream'].forEach((method) => {
      it(`errors ${method}()`, ['polyfill'], () => rejects(chunksOf(unreadable()[method]()), 'NotReadableError'));
    });

    it('does not spoil a slice that leaves it out', ['polyfill'], async () => {
      equal(await new Blob(['abc', unreadable()]).slice(0, 3).text(), 'abc');
    });
  });
};
