const assert = require('node:assert/strict');

const types = ['loadstart', 'progress', 'load', 'loadend'];

/** Reads inside a zone, and checks that each handler and listener ran once. Gives the zones that they ran in. */
module.exports = async function readInZone({ Zone, FileReader, Blob }) {
  const calls = [];
  const zones = new Set();
  const note = (call) => () => {
    calls.push(call);
    zones.add(Zone.current.name);
  };
  const reader = await new Promise((resolve) => {
    Zone.current.fork({ name: 'app' }).run(() => {
      const reader = new FileReader();
      for (const type of types) {
        const removed = note('removed');
        reader[`on${type}`] = note('replaced');
        reader[`on${type}`] = note(`on${type}`);
        reader.addEventListener(type, note(type));
        reader.addEventListener(type, removed);
        reader.removeEventListener(type, removed);
      }
      reader.addEventListener('loadend', () => setTimeout(resolve, 0, reader));
      reader.readAsText(new Blob(['abc']));
    });
  });
  assert.deepEqual(calls, types.flatMap((type) => [`on${type}`, type]));
  assert.equal(reader.result, 'abc');
  return [...zones];
};
