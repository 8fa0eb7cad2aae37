import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { generateTables } from '../scripts/encoding-tables.js';
import { root } from './support/helpers.js';

describe('the committed encoding tables', () => {
  it('are what "node scripts/encoding-tables.js" writes', async () => {
    const folder = 'src/encoding/generated';
    const read = (file) => fs.readFileSync(path.join(root, file), 'utf8').replaceAll('\r\n', '\n');
    const files = fs.readdirSync(path.join(root, folder)).map((name) => `${folder}/${name}`);
    assert.deepEqual(Object.fromEntries(files.map((file) => [file, read(file)])), await generateTables());
  });
});
