import fs from 'node:fs';
import path from 'node:path';
import workerd from 'workerd';
import { bundle, temporaryFolder } from '../support/files.js';
import { itPasses } from '../support/report.js';
import { runProgram } from '../support/run-program.js';
import { startServer } from '../support/server.js';

const expected = {
  adds: [
    ...['FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent', 'Blob#textStream'],
    ...['URL.createObjectURL', 'URL.revokeObjectURL', 'fetch'],
  ],
  hostFaults: {
    'postMessage to a port, of a File': 'workerd cannot clone its own File',
  },
  readsHostBlobsSync: false,
};

// Whatever the worker fetches goes to the test's own server.
const configFor = (date, origin) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [
    (name = "server", external = (address = "${new URL(origin).host}", http = ())),
    (name = "cases", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "${date}",
      globalOutbound = "server",
    )),
  ]);
`;

// Between these dates, workerd gained MessageChannel and Node's globals.
for (const date of ['2025-01-01', workerd.compatibilityDate]) {
  describe(`workerd ${workerd.version}, compatibility date ${date}`, () => {
    let server;
    before(async () => (server = await startServer()));
    after(() => server.close());

    const run = (suite) => async () => {
      const folder = temporaryFolder();
      const worker = await bundle('runtimes/entries/workerd.js', {
        format: 'esm',
        conditions: ['workerd', 'worker', 'browser'],
        define: { OPTIONS: JSON.stringify({ suite, origin: server.origin, ...expected }) },
      });
      fs.writeFileSync(path.join(folder, 'worker.js'), worker);
      fs.writeFileSync(path.join(folder, 'config.capnp'), configFor(date, server.origin));
      return runProgram(workerd.default, ['test', path.join(folder, 'config.capnp'), 'cases']);
    };
    itPasses('spec-tests', run('spec'));
    itPasses('install()', run('plain'));
    itPasses('install({ force: true })', run('forced'));
  });
}
