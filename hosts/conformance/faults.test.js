// Proof that the cases can tell: each of these faults, put into a copy of our built classes, must fail a case.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { inHosts } from '../support/files.js';
import { folder, report } from './command.js';

// What goes wrong, the code, what it becomes, and the cases that should notice.
const faults = [
  ['slice() rounds halves up', 'rounded % 2 !== 0', 'false', 'halves to even'],
  ['slice() does not stop at the start', 'Math.max(size + index, 0)', 'size + index', 'within the size'],
  ['slice() keeps a type as given', /normalizeType(?=\(toDOMString\(contentType)/, 'String', 'constructor > type'],
  ['native endings miss a lone CR', String.raw`/\r\n?|\n/g`, String.raw`/\r?\n/g`, 'endings'],
  ['options may be a primitive', /throw new TypeError\(`\$\{\w+} is not an object.`\)/, 'return {}', 'options'],
  ['a name keeps lone surrogates', /toUSVString(?=\(fileName)/, 'toDOMString', 'File > name'],
  ['a lastModified of 0 means now', /date === void 0 \?/, '!date ?', 'lastModified'],
  ['lastModified is rounded down', 'Math.trunc(toNumber(', 'Math.floor(toNumber(', 'lastModified'],
  ['item() gives undefined past the end', 'files.get(position) : null', 'files.get(position) : void 0', 'FileList'],
  ['item() does not wrap its index', /(?<=toNumber\(value, \w+\)) >>> 0/, ' || 0', 'FileList'],
  ['a second read is let through', /fr\.state === LOADING/, 'false', 'while loading'],
  ['a new read keeps the old result', 'fr.result = fr.error = null', 'fr.error = null', 'chaining'],
  ['loadend fires although a new read began', /fr\.state !== LOADING/, 'true', 'chaining'],
  ['abort() fires no loadend', /(?<=end\("abort"\);\s+)fireLoadend\(\)/, '', 'abort'],
  ['a handler that returns 0 cancels', /(?<=\[event]\)) === false/, ' == false', 'returning false'],
  ['a handler keeps a primitive', /(?<=handler\.value = )isObject\(value\)/, 'value', 'event handlers'],
  ['a typeless data URL has no type', /(?<=mimeType) \|\| "application\/octet-stream"/, '', 'data URL'],
  ['a byte order mark is judged by two bytes', / && bytes\[2] === 191\) return "utf-8"/, ') return "utf-8"', 'one off'],
  ["the type's charset is ignored", /charsetOf\(mimeType\) \?\?/, '', 'choosing the encoding'],
  ['text() keeps a byte order mark', /=== 65279 \? text\.slice\(1\)/, '=== 65279 ? text', 'Blob.text'],
];

describe('a fault in our classes', () => {
  const built = inHosts('../dist/cjs');

  /** A copy of the build, with each file's text put through `change`. */
  function copy(name, change) {
    fs.cpSync(built, path.join(folder, name), { recursive: true });
    for (const file of fs.readdirSync(built, { recursive: true }).filter((each) => each.endsWith('.js'))) {
      fs.writeFileSync(path.join(folder, name, file), change(fs.readFileSync(path.join(built, file), 'utf8')));
    }
    return `./${name}/ponyfill.js`;
  }

  it('is not there to begin with', async () => {
    const { failures, passed, status } = await report([copy('faultless', String)]);
    assert.deepEqual([failures, status], [[], 0]);
    assert.ok(passed > 450);
  });

  faults.forEach(([title, code, faulty, grep], index) => it(`fails a case when ${title}`, async () => {
    let count = 0;
    const subject = copy(`fault-${index}`, (text) => text.replace(code, () => (count++, faulty)));
    assert.ok(count > 0, `The build no longer holds ${code}. Write this fault for today's code.`);
    const { failures, status } = await report([subject, '--grep', grep]);
    assert.equal(status, 1);
    assert.deepEqual(failures.filter(({ error }) => /ReferenceError|SyntaxError/.test(error)), []);
  }));
});
