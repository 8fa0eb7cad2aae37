// WPT's idlharness, on the installed interfaces. It runs in a worker thread, which leaves this one's globals alone.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNode } from '../../scripts/wpt/in-node.js';
import { equal, ok } from '../harness/assert.js';

const require = createRequire(import.meta.url);
const harness = (name) => require.resolve(`wpt-runner/testharness/${name}`);
const idl = (name) => readFileSync(require.resolve(`@webref/idl/${name}.idl`), 'utf8');

const objects = {
  Blob: ['new Blob(["abc"])'],
  File: ['new File(["abc"], "name")'],
  FileList: ['FileAPIPolyfill.createFileList([new File([], "name")])'],
  FileReader: ['new FileReader()'],
  FileReaderSync: ['new FileReaderSync()'],
};

describe('idlharness', () => {
  let outcome;

  before(async () => {
    outcome = await runInNode({
      files: ['testharness.js', 'webidl2/lib/webidl2.js', 'idlharness.js'].map(harness),
      source: `
        const idlArray = new IdlArray();
        idlArray.add_idls(${JSON.stringify(idl('FileAPI'))}, { except: ['URL'] });
        ${JSON.stringify(['dom', 'html', 'webidl'].map(idl))}.forEach((text) => idlArray.add_dependency_idls(text));
        idlArray.add_objects(${JSON.stringify(objects)});
        idlArray.test();`,
    });
  });

  it('runs to its end with no failure', () => {
    equal(outcome.error, undefined);
    equal(outcome.subtests.filter(({ passed }) => !passed).map(({ name, message }) => `${name}: ${message}`), []);
  });

  Object.entries(objects).forEach(([name, [object]]) => {
    it(`passes ${name} and an instance of it`, () => {
      const own = outcome.subtests.filter((subtest) => subtest.name.startsWith(`${name} `));
      ok(own.some((subtest) => subtest.name === `${name} must be primary interface of ${object}`));
      equal(own.filter(({ passed }) => !passed).map((subtest) => subtest.name), []);
    });
  });
});
