import assert from 'node:assert/strict';
import path from 'node:path';
import { bundle } from '../support/files.js';
import { karmaConfig, runCommand, withChromium } from './support/commands.js';
import { createProject } from './support/project.js';

const imports = "import { declareWarningCases, file, other } from './warning.js';";

const likeJest = `${imports}
  const spy = (globalThis.vi ?? jest).fn();
  spy(file);
  it.each([[file, file, file, file, file]])('a title with %s %o %p %j %d', () => {});
  it.each([{ file }])('a title with $file', () => {});
  declareWarningCases(it, {
    toBe: () => expect(file).toBe(other),
    toEqual: () => expect({ file }).toEqual({ file: 1 }),
    toContain: () => expect([file]).toContain(other),
    toBeInstanceOf: () => expect(file).toBeInstanceOf(Map),
    toHaveBeenCalledWith: () => expect(spy).toHaveBeenCalledWith(1),
    snapshot: () => expect({ file }).toMatchInlineSnapshot('1'),
  });`;

const withAssert = (wrap) => `${imports}
  import assert from 'node:assert/strict';
  import { expect } from 'chai';
  declareWarningCases(it, {
    equal: () => assert.equal(${wrap('file')}, ${wrap('other')}),
    deepEqual: () => assert.deepEqual({ file }, { file: 1 }),
    chai: () => expect(${wrap('file')}).to.equal(${wrap('other')}),
    'chai, deep': () => expect({ file }).to.deep.equal({ file: 1 }),
  });`;

const files = {
  'like-jest.test.js': likeJest,
  // Given two Files with nothing around them, its diff calls `String(file)`, just as a host's API does.
  'mocha.test.js': withAssert((name) => `[${name}]`),
  'node.test.js': `import { it } from 'node:test'; ${withAssert((name) => name)}`,
  'jasmine.js': `${imports}
    declareWarningCases(it, {
      toBe: () => expect(file).toBe(other),
      toEqual: () => expect({ file }).toEqual({ file: 1 }),
    });`,
  'babel.config.json': JSON.stringify({ presets: [['@babel/preset-env', { targets: { node: 'current' } }]] }),
  'karma.conf.cjs': karmaConfig(['jasmine.bundle.js']),
};

/** What an app does, with no runner. The warning goes to stderr by itself. */
files['app.js'] = `import { format } from 'node:util';
  import { File } from 'file-api-polyfill';
  const file = new File(['a'], 'a.txt');
  console.error(file, format('%s %o %d', file, file, file), file.toString());
  await new Promise((resolve) => setTimeout(resolve));
  console.error('Now the form.');
  for (const name of 'ab') new FormData().append(name, file);`;

const jest = 'jest --no-watchman --cacheDirectory=node_modules/.cache like-jest';
const vitest = 'vitest run --globals like-jest';

/** Each run's command, and what its summary says when only the tests that should fail do. */
const runs = {
  'Jest': [jest, /6 failed, 3 passed/],
  'Jest with jsdom': [`${jest} --env=jsdom`, /6 failed, 3 passed/],
  'Vitest': [vitest, /6 failed \| 3 passed/],
  "Vitest's browser mode": [`${vitest} --config=chromium.config.js`, /6 failed \| 3 passed/],
  'bun test': ['bun test like-jest', /3 pass\s+6 fail/],
  'node:test': ['node --test node.test.js', /pass 1\n. fail 4/],
  'mocha': ['mocha mocha.test.js', /1 passing.*\s+4 failing/],
  'karma with Jasmine': ['karma start karma.conf.cjs', /Executed 3 of 3 \(2 FAILED\)/],
};

describe("The warning of a string conversion comes for a form, and not for a runner's printing,", function () {
  // Each run has its own limit.
  this.timeout(0);
  let project;

  before(async () => {
    project = createProject({ newest: true });
    project.copy(path.join(import.meta.dirname, 'every-runner'), '.');
    for (const [name, source] of Object.entries(files)) project.write(name, source);
    const browser = { enabled: true, instances: [{ browser: 'chromium' }] };
    project.write('chromium.config.js', withChromium(JSON.stringify({ test: { browser } })));
    project.write('jasmine.bundle.js', await bundle('', { entryPoints: [path.join(project.folder, 'jasmine.js')] }));
  });

  after(() => project?.remove());

  for (const command of ['node app.js', 'bun --no-install app.js', 'deno run --no-lock --cached-only -RE app.js']) {
    it(`nor for logging, in ${command.split(' ')[0]}`, async () => {
      const { output } = await runCommand(project, command);
      const counts = output.split('Now the form.').map((part) => part.match(/toNative.*force/g)?.length ?? 0);
      assert.deepEqual(counts, [0, 1], output);
    });
  }

  for (const [name, [command, summary]] of Object.entries(runs)) {
    it(`in ${name}`, async () => {
      const { output } = await runCommand(project, command);
      assert.ok(output.includes('The form holds [object File].'), /It warned [^$]{0,1200}/.exec(output)?.[0] ?? output);
      assert.match(output, summary);
    });
  }
});
