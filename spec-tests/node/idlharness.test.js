// WPT's idlharness, on the installed interfaces. It runs in a process of its own, so this one's globals stay.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { judge } from '../../dist/command/main.mjs';
import { equal, ok } from '../harness/assert.js';

const require = createRequire(import.meta.url);
const idl = (name) => readFileSync(require.resolve(`@webref/idl/${name}.idl`), 'utf8');

const objects = {
  Blob: ['new Blob(["abc"])'],
  File: ['new File(["abc"], "name")'],
  FileList: ['FileAPIPolyfill.createFileList([new File([], "name")])'],
  FileReader: ['new FileReader()'],
  FileReaderSync: ['new FileReaderSync()'],
};

describe('idlharness', () => {
  let cases;
  const failures = (some) => some.filter(({ status }) => status !== 'passed').map((c) => `${c.title}: ${c.error}`);

  before(async () => {
    const wpt = mkdtempSync(path.join(tmpdir(), 'file-api-idl-'));
    writeFileSync(path.join(wpt, 'idl.any.js'), [
      '// META: script=/resources/WebIDLParser.js',
      '// META: script=/resources/idlharness.js',
      'const idlArray = new IdlArray();',
      `idlArray.add_idls(${JSON.stringify(idl('FileAPI'))}, { except: ['URL'] });`,
      `${JSON.stringify(['dom', 'html', 'webidl'].map(idl))}.forEach((text) => idlArray.add_dependency_idls(text));`,
      `idlArray.add_objects(${JSON.stringify(objects)});`,
      'idlArray.test();',
    ].join('\n'));
    const module = require.resolve('../../scripts/wpt/forced.js');
    ({ cases } = await judge({ module, wpt, timeout: 30000 }).finally(() => rmSync(wpt, { recursive: true })));
  });

  it('runs to its end with no failure', () => {
    equal(failures(cases), []);
  });

  Object.entries(objects).forEach(([name, [object]]) => {
    it(`passes ${name} and an instance of it`, () => {
      const own = cases.filter(({ title }) => title.startsWith(`idl.any.js > ${name} `));
      ok(own.some(({ title }) => title.endsWith(`${name} must be primary interface of ${object}`)));
      equal(failures(own), []);
    });
  });
});
