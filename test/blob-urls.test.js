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

  it('name a bad argument', () => {
    assert.throws(() => createObjectURL({}), /createObjectURL: argument 1 \(blob\) is not a Blob/);
    assert.throws(() => revokeObjectURL(), /revokeObjectURL: argument 1 \(url\) is required/);
  });
});
