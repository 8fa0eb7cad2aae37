import assert from 'node:assert/strict';
import fs from 'node:fs';
import { BYTES } from '../support/cases/sample.js';
import { inHosts } from '../support/files.js';
import { itPasses } from '../support/report.js';
import { fileOnDisk, inPhantom, lowered, polyfill, versions } from './phantom.js';

const textOf = (file) => fs.readFileSync(inHosts(file), 'utf8');
const settings = (values) => `var SETTINGS = ${JSON.stringify(values)};`;

const readingMethods = ['arrayBuffer', 'bytes', 'stream', 'text', 'textStream'].map((name) => `Blob#${name}`);
const traits = {
  '2.1': {
    sendsBlobs: true,
    hasWorkers: true,
    adds: [...readingMethods, 'Blob#slice', 'File', 'FileAPIPolyfill', 'FormData#append'],
  },
  '1.9': {
    adds: [
      ...['Blob', 'File', 'FileAPIPolyfill', 'FormData#append', 'ProgressEvent', 'WebSocket#send'],
      ...['XMLHttpRequest#open', 'XMLHttpRequest#send', 'XMLHttpRequest#setRequestHeader'],
    ],
  },
};

for (const version of versions) {
  describe(`PhantomJS ${version}`, () => {
    const everyday = (force, libraries = []) => async () => inPhantom(version, {
      scripts: [
        ...libraries.map(textOf),
        settings({ ...traits[version], adds: traits[version].adds.toSorted(), force }),
        await lowered('old-browsers/pages/everyday.js'),
        polyfill(),
      ],
      files: { '/polyfill.js': polyfill(), '/worker.js': textOf('old-browsers/pages/worker.cjs') },
      chosenFiles: [fileOnDisk('chosen.bin', BYTES)],
    });

    itPasses('spec-tests', async () =>
      inPhantom(version, { scripts: [polyfill(), await lowered('old-browsers/pages/spec-tests.js')] }));
    itPasses('the script tag', everyday(false));
    itPasses('install({ force: true })', everyday(true));
    if (version !== '2.1') return;

    itPasses("the script tag after a page's own core-js", everyday(false, ['node_modules/core-js-bundle/minified.js']));

    for (const force of [false, true]) {
      it(`uploads Files in a form, with their names, types and bytes${force ? ', under force' : ''}`, async () => {
        const bytes = Buffer.from(Array.from({ length: 70001 }, (_, index) => index % 256));
        let body;
        const type = await inPhantom(version, {
          scripts: [polyfill(), settings({ force, size: bytes.length }), textOf('old-browsers/pages/upload.cjs')],
          chosenFiles: [fileOnDisk('chosen.txt', 'abc')],
          check: async (server) => (body = await server.receive('form')),
        });
        const form = await new Response(body, { headers: { 'content-type': type } }).formData();
        const describeEntry = async ([key, file]) => [key, file.name, file.type, Buffer.from(await file.arrayBuffer())];
        assert.deepEqual(await Promise.all(Array.from(form, describeEntry)), [
          ['made', 'caf\xe9 1.bin', 'image/png', bytes],
          ['renamed', 'new.txt', 'text/plain', Buffer.from('\u20ac')],
          ['joined', 'joined.csv', 'text/csv', Buffer.from('<bc>')],
          ['converted', 'ours.bin', 'a/b', bytes],
          ['chosen', 'chosen.txt', 'text/plain', Buffer.from('abc')],
        ]);
      });
    }
  });
}
