import { equal, equalBytes, ok, throws } from '../harness/assert.js';
import { pattern, probe, unconvertible } from '../harness/data.js';

export default ({ describe, it, Blob, File, bytesOf, textOf }) => {
  describe('Blob.slice()', { of: 'Blob', link: '#slice-method-algo' }, () => {
    const digits = () => new Blob(['0123456789'], { type: 'text/plain' });
    const slices = (title, ...rows) => it(title, async () => {
      for (const [args, expected] of rows) {
        const slice = digits().slice(...args);
        equal([slice.size, await textOf(slice)], [expected.length, expected], `slice(${args.map(String)})`);
      }
    });

    slices('defaults to the whole', [[], '0123456789'], [[undefined, undefined], '0123456789']);
    slices('includes start and excludes end', [[7], '789'], [[2, 5], '234'], [[undefined, 2], '01']);
    slices('counts negative offsets from the end', [[-3], '789'], [[1, -7], '12'], [[-4, -2], '67']);
    slices('holds offsets within the size', [[-11, 1], '0'], [[8, 11], '89'], [[10], ''], [[11], ''], [[0, -11], '']);
    slices('is empty unless start precedes end', [[4, 4], ''], [[5, 2], ''], [[-1, -2], '']);
    slices('takes null and NaN for zero', [[null, 1], '0'], [[0, null], ''], [[NaN, 1], '0'], [[0, 'x'], '']);
    slices('converts other values to numbers', [['2', [4]], '23'], [[true, '0x3'], '12']);
    slices('clamps infinities', [[-Infinity, 2], '01'], [[8, Infinity], '89'], [[Infinity], '']);
    slices('clamps and does not wrap', [[2 ** 32], ''], [[8, 2 ** 32], '89'], [[8, 2 ** 64], '89'], [[-1e300, 1], '0']);
    slices('rounds to the nearest integer', [[1.4, 3.6], '123'], [[1.6, 3.4], '2'], [[-2.6, -1.4], '78']);
    slices('rounds halves to even', [[0.5, 1.5], '01'], [[2.5, 3.5], '23'], [[-3.5, -2.5], '67'], [[-1.5], '89']);
    slices('rounds small negatives to zero, not to the end', [[-0.5, 1], '0'], [[0, -0.4], ''], [[-0, 1], '0']);
    slices('rounds down just below a half', [[0.49999999999999994, 1], '0']);

    it('returns a new Blob, of no type unless given one', () => {
      const blob = digits();
      ok(blob.slice() !== blob, 'the slice is a new object');
      equal([blob.slice().type, blob.slice(0, 1, 'A/B').type, blob.type, blob.size], ['', 'a/b', 'text/plain', 10]);
    });

    it('returns a plain Blob from a File', ['File'], () => {
      equal(Object.getPrototypeOf(new File(['a'], 'name').slice()), Blob.prototype);
    });

    it('counts bytes, not characters', async () => {
      equalBytes(await bytesOf(new Blob(['\u20ac\ud83d\ude00']).slice(2, 5)), [0xac, 0xf0, 0x9f]);
    });

    it('finds every range of a Blob of mixed parts', async () => {
      const blob = new Blob(['ab', '', new Uint8Array([99]), new Blob(['_de', 'f_']).slice(1, -1), 'g']);
      for (let start = 0; start <= 7; start++) {
        for (let end = start; end <= 7; end++) equal(await textOf(blob.slice(start, end)), 'abcdefg'.slice(start, end));
      }
    });

    it('cannot reach outside an earlier slice', async () => {
      const middle = digits().slice(3, 7);
      equal(await textOf(middle.slice(-9, 9)), '3456');
      equal(await textOf(middle.slice(1).slice(0, -1).slice(-1)), '5');
    });

    it('cuts across large parts', async () => {
      const bytes = pattern(300000);
      const blob = new Blob([bytes.subarray(0, 100001), new Blob([bytes.subarray(100001)])]);
      equalBytes(await bytesOf(blob.slice(65535, 262145)), bytes.subarray(65535, 262145));
    });

    it('converts its arguments once each, in order', () => {
      const log = [];
      digits().slice(probe(log, 'start', 1), probe(log, 'end', 0), probe(log, 'contentType', ''));
      equal(log, ['start', 'end', 'contentType']);
    });

    it('passes on what a conversion throws', () => {
      const error = new Error('argument');
      const bad = unconvertible(error);
      [[bad], [0, bad], [0, 0, bad]].forEach((args) => throws(() => digits().slice(...args), error));
    });

    it('refuses symbols', ['Symbol'], () => {
      const bad = Symbol('s');
      [[bad], [0, bad], [0, 0, bad]].forEach((args) => throws(() => digits().slice(...args), TypeError));
    });

    it('refuses BigInt offsets', ['BigInt'], () => {
      throws(() => digits().slice(BigInt(1)), TypeError);
      throws(() => digits().slice(0, Object(BigInt(1))), TypeError);
    });
  });
};
