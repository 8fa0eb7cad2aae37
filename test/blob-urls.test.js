import assert from 'node:assert/strict';
import * as ours from 'file-api-polyfill';
import { everyByte } from './support/helpers.js';

const { createObjectURL, resolveObjectURL, revokeObjectURL } = ours;

describe('blob URLs', () => {
  it("are the host's real ones, and resolve to the same object", async () => {
    const blob = new ours.Blob([everyByte]);
    const url = createObjectURL(blob);
    assert.notEqual(createObjectURL(blob), url);
    assert.deepEqual(new Uint8Array(await (await fetch(url)).arrayBuffer()), everyByte);
    assert.equal(resolveObjectURL(`${url}#fragment`), blob);
    assert.equal(resolveObjectURL(`${url}?query`), undefined);
  });

  it('are revoked by an exact match only, through either function', async () => {
    for (const revoke of [revokeObjectURL, URL.revokeObjectURL]) {
      const url = createObjectURL(new ours.Blob(['a']));
      for (const other of [`${url}#fragment`, `${url}?query`, 'not a URL']) revokeObjectURL(other);
      assert.equal(await (await fetch(url)).text(), 'a');
      assert.equal(resolveObjectURL(url).size, 1);
      revoke(url);
      assert.equal(resolveObjectURL(url), undefined);
      await assert.rejects(fetch(url), TypeError);
    }
  });

  it('resolve when Node made them', async () => {
    assert.equal(await resolveObjectURL(URL.createObjectURL(new Blob(['a']))).text(), 'a');
  });

  const stores = {
    "Node's store": () => globalThis,
    'our own store': () => ({ URL: {}, Blob, fetch, Response }),
  };
  for (const [name, makeTarget] of Object.entries(stores)) {
    describe(`in ${name}, after a forced install`, () => {
      let target, undo, url;
      before(() => {
        target = makeTarget();
        undo = ours.install({ target, force: true });
        url = target.URL.createObjectURL(new ours.Blob(['0123456789'], { type: 'a/b' }));
      });
      after(() => undo());

      const answers = {
        'bytes=2-4': ['234', '2-4'],
        'bytes=0-0': ['0', '0-0'],
        'bytes=7-': ['789', '7-9'],
        'bytes=8-99': ['89', '8-9'],
        'bytes=-3': ['789', '7-9'],
        'bytes=-99': ['0123456789', '0-9'],
        'bytes \t= 2 -\t4': ['234', '2-4'],
      };
      for (const [range, [text, span]] of Object.entries(answers)) {
        it(`answer Range: ${JSON.stringify(range)}`, async () => {
          const init = { headers: [['Range', range]] };
          for (const response of [await target.fetch(url, init), await target.fetch(new Request(url, init))]) {
            const { status, statusText, headers } = response;
            assert.deepEqual([status, statusText, await response.text()], [206, 'Partial Content', text]);
            assert.deepEqual(Object.fromEntries(headers), {
              'content-length': `${text.length}`,
              'content-range': `bytes ${span}/10`,
              'content-type': 'a/b',
            });
          }
        });
      }

      it('refuse a Range that is malformed or starts past the end', async () => {
        for (const range of ['', 'bytes=-', 'bytes=4-2', 'bytes=0-1,3-4', 'items=0-1', 'bytes=a-', 'bytes=10-']) {
          await assert.rejects(target.fetch(url, { headers: { range } }), { name: 'TypeError', message: /^fetch: / });
        }
      });

      it("reject with an aborted signal's reason", async () => {
        const init = { headers: { range: 'bytes=1-' }, signal: AbortSignal.abort(new RangeError('stop')) };
        await assert.rejects(target.fetch(url, init), RangeError);
      });
    });
  }

  it('name a bad argument', () => {
    assert.throws(() => createObjectURL({}), /createObjectURL: argument 1 \(blob\) is not a Blob/);
    assert.throws(() => revokeObjectURL(), /revokeObjectURL: argument 1 \(url\) is required/);
  });
});
