const assert = require('node:assert/strict');

/** Every byte value, between line breaks and dashes that a careless multipart parser would eat. */
const binary = Uint8Array.from([13, 10, 13, 10, ...Array(256).keys(), 13, 10, 45, 45, 13, 10]);

const awkwardName = 'a "résumé";\n日本語: 😀.bin';

/** Compares as text, so that bytes of any realm can be equal. */
function assertBytes(actual, expected) {
  assert.equal(Buffer.from(actual).toString('hex'), Buffer.from(expected).toString('hex'));
}

function read(Reader, blob, format = 'ArrayBuffer') {
  return new Promise((resolve, reject) => {
    const reader = new Reader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(reader.error);
    reader[`readAs${format}`](blob);
  });
}

/** Starts a read, and gives the reader with the live list of its events. */
function watch(Reader, blob) {
  const reader = new Reader();
  const events = [];
  for (const type of ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend']) {
    reader.addEventListener(type, ({ loaded }) => events.push(type === 'progress' ? `progress ${loaded}` : type));
  }
  reader.readAsText(blob);
  return { reader, events };
}

async function drain(stream) {
  const reader = stream.getReader();
  const chunks = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  return typeof chunks[0] === 'string' ? chunks.join('') : Buffer.concat(chunks);
}

/** The runners do not agree on how a running test skips itself. */
function itIf(condition, reasonIfNot, title, test) {
  if (condition) it(title, test);
  else it.skip(`${title} (${reasonIfNot})`, test);
}

module.exports = { assertBytes, awkwardName, binary, drain, itIf, read, watch };
