// FileReaderSync's results are checked beside FileReader's, in the other sections.
import { equal, throws } from '../harness/assert.js';
import { unconvertible } from '../harness/data.js';
import { READ_METHODS } from '../harness/reading.js';

export default ({ describe, it, Blob, File, FileReaderSync }) => {
  describe('FileReaderSync', { of: 'FileReaderSync', link: '#FileReaderSync' }, () => {
    const withReader = (title, body, needs = []) => it(title, needs, () => body(new FileReaderSync()));

    withReader('returns each result at once, read after read', (reader) => {
      const file = new File(['a', new Blob(['_bc']).slice(1)], 'name', { type: 'a/b' });
      const results = READ_METHODS.map((method) => reader[method](file));
      equal([results[0].byteLength, ...results.slice(1)], [3, 'abc', 'abc', 'data:a/b;base64,YWJj']);
    }, ['File']);

    withReader('has no state and no events', (reader) => {
      equal(['readyState', 'result', 'abort', 'onload', 'addEventListener'].filter((name) => name in reader), []);
    });

    READ_METHODS.forEach((method) => withReader(`${method}() takes only a Blob`, (reader) => {
      throws(() => reader[method](), TypeError);
      [undefined, null, 'abc', {}, new ArrayBuffer(1)].forEach((bad) => throws(() => reader[method](bad), TypeError));
    }));

    withReader('converts the Blob, then the encoding', (reader) => {
      const error = new Error('encoding');
      throws(() => reader.readAsText(null, unconvertible(error)), TypeError);
      throws(() => reader.readAsText(new Blob(), unconvertible(error)), error);
    });

    it('refuses a symbol as the encoding', ['Symbol'], () => {
      throws(() => new FileReaderSync().readAsText(new Blob(), Symbol('s')), TypeError);
    });
  });
};
