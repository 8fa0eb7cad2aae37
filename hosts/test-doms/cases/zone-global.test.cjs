const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const readInZone = require('./zone.cjs');

describe('With zone.js among the setup files', () => {
  it("each handler of the global FileReader runs once, in the caller's zone", async () => {
    assert.deepEqual(await readInZone(globalThis), ['app']);
  });

  it("each handler of the ponyfill's FileReader runs once, in the caller's zone", async () => {
    assert.deepEqual(await readInZone({ ...api, Zone: globalThis.Zone }), ['app']);
  });
});
