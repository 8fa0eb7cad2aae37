import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bundle, inHosts, packageFolder, temporaryFolder } from '../../support/files.js';
import { startServer } from '../../support/server.js';
import { files } from '../scenarios/portable.js';
import { TEXT } from '../scenarios/tools.js';

const forNode = { platform: 'node', format: 'cjs' };

/** A project with a copy of the package, since Jest and Vitest treat a linked one as source to transform. */
async function createProject() {
  const outer = fs.realpathSync(temporaryFolder());
  const folder = path.join(outer, 'project');
  const copy = (from, to) => fs.existsSync(from) && fs.cpSync(from, path.join(folder, to), { recursive: true });
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);

  fs.symlinkSync(inHosts('node_modules'), path.join(outer, 'node_modules'), 'junction');
  const manifest = JSON.parse(fs.readFileSync(path.join(packageFolder, 'package.json'), 'utf8'));
  for (const file of ['package.json', ...manifest.files]) {
    copy(path.join(packageFolder, file), `node_modules/${manifest.name}/${file}`);
  }
  for (const library of Object.keys(manifest.dependencies ?? {})) {
    copy(path.join(packageFolder, 'node_modules', library), `node_modules/${library}`);
  }
  copy(inHosts('gate/inside'), '.');
  write('package.json', '{ "private": true }');
  write('note.txt', TEXT);
  write('start.cjs', await bundle('gate/inside/start.js', forNode));
  for (const name of ['msw', 'undici']) write(`${name}.cjs`, await bundle(`gate/inside/${name}.js`, forNode));
  return folder;
}

let project;

/** Runs a program in the project, and gives the report that it writes. `argsFor` gets the server's origin. */
export async function runInProject(file, argsFor, settings, env) {
  const cwd = await (project ??= createProject());
  const server = await startServer(files);
  try {
    const reportFile = path.join(temporaryFolder(), 'report.json');
    const all = { ...settings, origin: server.origin, fileOnDisk: path.join(cwd, 'note.txt'), reportFile };
    const options = {
      cwd,
      env: { ...process.env, ...env, NO_COLOR: '1', GATE_SETTINGS: JSON.stringify(all) },
      maxBuffer: 2 ** 26,
      timeout: 280000,
      killSignal: 'SIGKILL',
    };
    const output = await new Promise((resolve) => {
      execFile(file, argsFor(server.origin, cwd), options, (error, stdout, stderr) => {
        resolve(`${stdout}${stderr}${error?.signal ?? ''}`);
      });
    });
    if (!fs.existsSync(reportFile)) {
      throw new Error(`The "${settings.way}" run made no report:\n${output.slice(-3000)}`);
    }
    return { ...JSON.parse(fs.readFileSync(reportFile, 'utf8')), output };
  } finally {
    server.close();
  }
}
