import fs from 'node:fs';
import path from 'node:path';
import { inHosts, temporaryFolder } from '../support/files.js';

const root = inHosts('..');

export const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

/** A new project with a copy of what the package publishes, and of the files in `folder`. */
export function createProject(folder) {
  const project = fs.realpathSync(temporaryFolder());
  for (const file of ['package.json', ...manifest.files]) {
    fs.cpSync(path.join(root, file), path.join(project, 'node_modules', manifest.name, file), { recursive: true });
  }
  fs.cpSync(path.join(import.meta.dirname, folder), project, { recursive: true });
  fs.writeFileSync(path.join(project, 'package.json'), '{ "private": true }\n');
  return project;
}
