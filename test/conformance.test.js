// file-api-polyfill/conformance. hosts/conformance has the tests of the command and the page.
import assert from 'node:assert/strict';
import vm from 'node:vm';
import * as esbuild from 'esbuild';
import * as api from 'file-api-polyfill';
import { defineCases, runConformance } from 'file-api-polyfill/conformance';
import { root } from './support/helpers.js';

const grep = /^Blob\.text\(\) > (is empty|ignores)|^File > is a Blob/;
const statuses = ({ cases }) => cases.map(({ status }) => status);

const withText = (text) => ({ Blob: class extends api.Blob { text = text; } });

describe('runConformance', () => {
  it('gives the counts and each case, and tells of each as it ends', async () => {
    const told = [];
    const result = await runConformance(api, { grep, onResult: (...args) => told.push(args) });
    assert.deepEqual([result.passed, result.failed, result.skipped, result.missing], [3, 0, 0, []]);
    assert.deepEqual(told, result.cases.map((each, index) => [each, index + 1, 3]));
  });

  it('says what was expected and what came, and which interface is missing', async () => {
    const { cases, missing } = await runConformance(withText(async () => ''), { grep });
    assert.deepEqual([cases[1].expected, cases[1].actual, missing], ['"é"', '""', ['File']]);
  });

  it('fails a case that never ends, and goes on', async () => {
    const subject = { ...api, ...withText(() => new Promise(() => {})) };
    const { cases } = await runConformance(subject, { grep: 'text\\(\\) > is empty|File > name > may be', timeout: 50 });
    assert.deepEqual(cases.map(({ error }) => error), ['expected a result, got none in 50 ms', undefined]);
  });

  it('refuses a subject with nothing to judge, and bad options', async () => {
    await assert.rejects(runConformance({}), /argument 1 \(subject\) has none of Blob/);
    await assert.rejects(runConformance(api, { grep: 'no such title' }), /No case's title matches/);
    await assert.rejects(runConformance(api, { timeout: -1 }), /no number of milliseconds/);
  });

  it('runs, once bundled, in an engine that has only the language', async () => {
    const contents = `import * as api from 'file-api-polyfill';
      import { runConformance } from 'file-api-polyfill/conformance';
      globalThis.result = runConformance(api, { grep: ${grep} });`;
    const stdin = { contents, resolveDir: root };
    const { outputFiles } = await esbuild.build({ stdin, bundle: true, write: false, tsconfigRaw: {} });
    const result = await vm.runInNewContext(`${outputFiles[0].text}; result`);
    assert.deepEqual([...statuses(result)], ['passed', 'passed', 'passed']);
  });
});

describe('defineCases', () => {
  it("declares a test that fails for a missing interface, and skips the package's own extensions", async () => {
    const [tests, skipped] = [new Map(), []];
    const declare = Object.assign((title, body) => tests.set(title, body), { skip: (title) => skipped.push(title) });
    defineCases({ describe: (_, body) => body(), it: declare, api: { Blob: api.Blob } });
    await tests.get('defaults to the whole')();
    await assert.rejects(tests.get('starts empty'), /FileReader is missing/);
    assert.ok(skipped.includes("may add up to more than 4 GiB [skipped: needs file-api-polyfill's own extensions]"));
  });

  it('refuses what is no test runner', () => {
    assert.throws(() => defineCases({ api }), /must be a test runner's functions/);
  });
});
