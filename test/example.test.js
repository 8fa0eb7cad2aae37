import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { everyByte, root, useFolder } from './support/helpers.js';

function example(...args) {
  return spawnSync(process.execPath, ['examples/read-file.js', ...args], { cwd: root, encoding: 'utf8' });
}

function resultOf({ status, stdout, stderr }) {
  assert.equal(status, 0, stderr);
  return stdout.split('\nResult:\n')[1];
}

describe('the example', () => {
  const write = useFolder();

  it('prints the events and the text of its own file', () => {
    const bytes = fs.readFileSync(path.join(root, 'examples/cities.csv'));
    const size = bytes.length;
    const run = example();
    assert.equal(resultOf(run), bytes.toString().replaceAll('\r', ''));
    assert.match(run.stdout, /type: 'text\/csv',\s+name: 'cities\.csv'/);
    assert.deepEqual(
      run.stdout.match(/\w+ +\d+\/\d+/g).map((line) => line.replace(/ +/, ' ')),
      [`loadstart 0/${size}`, `progress ${size}/${size}`, `load ${size}/${size}`, `loadend ${size}/${size}`],
    );
    assert.equal(run.stderr, '');
  });

  it('takes a path as relative to where npm was run', () => {
    const cwd = path.dirname(write('here.txt', 'found'));
    const command = `npm --prefix "${root}" run example -- here.txt`;
    assert.equal(resultOf(spawnSync(command, { cwd, shell: true, encoding: 'utf8' })), 'found\n');
  });

  const text = 'Zürich,5 €';
  const windows1252 = Buffer.from('Z\xfcrich,5 \x80', 'latin1');
  const encoded = {
    'UTF-8 with a byte order mark': [Buffer.from(`\ufeff${text}`)],
    'UTF-16LE with a byte order mark': [Buffer.from(`\ufeff${text}`, 'utf16le')],
    'UTF-16BE with a byte order mark': [Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    'UTF-16LE by its label': [Buffer.from(text, 'utf16le'), 'utf-16le'],
    'a Windows code page by its label': [windows1252, 'windows-1252'],
  };
  for (const [name, [bytes, ...label]] of Object.entries(encoded)) {
    it(`reads ${name}`, () => {
      const run = example(write('encoded.csv', bytes), ...label);
      assert.equal(resultOf(run), `${text}\n`);
      assert.equal(run.stderr, '');
    });
  }

  it('asks for the encoding when bytes do not decode', () => {
    assert.match(example(write('unlabelled.csv', windows1252)).stderr, /did not decode\. Give the encoding/);
  });

  it('shows the start of a binary file in hexadecimal', () => {
    const result = resultOf(example(write('bytes.bin', everyByte)));
    assert.match(result, /^0000 {2}00 01 02 .* 0f\n[^]* 7f\n… 256 bytes in all\n$/);
  });

  it('escapes control characters', () => {
    assert.equal(resultOf(example(write('colour.txt', '\x1b[31ma\tb\r\nc'))), '\\x1b[31ma\tb\nc\n');
  });

  it('reads and prints only the start of a huge file, and says so', () => {
    const file = write('huge.txt', 'a'.repeat(5000));
    fs.truncateSync(file, 5 * 2 ** 30);
    const run = example(file);
    assert.equal(resultOf(run), `${'a'.repeat(2000)}\n… 67108864 characters in all\n`);
    assert.match(run.stdout, /size: 5368709120[^]*only its first 67108864 bytes/);
  });

  const refusals = {
    'a missing file': [['missing.csv'], /^NotFoundError: .*missing\.csv" does not exist\.\n$/],
    'a folder': [['examples'], /^NotReadableError: .*examples" is a directory/],
    'an unknown encoding': [['examples/cities.csv', 'utf-9'], /^"utf-9" is not an encoding label/],
    'a third argument': [['a', 'b', 'c'], /^Usage: /],
  };
  for (const [name, [args, message]] of Object.entries(refusals)) {
    it(`refuses ${name}`, () => {
      const { status, stdout, stderr } = example(...args);
      assert.match(stderr, message);
      assert.deepEqual({ status, stdout }, { status: 1, stdout: '' });
    });
  }
});
