import fs from 'node:fs';
import path from 'node:path';
import { root } from './checkout.js';

const page = path.join(root, 'docs/performance.md');

/** Prints each block of Markdown. With `updateDocs`, it also replaces the one between the page's marks of its name. */
export function publish(blocks, updateDocs) {
  for (const [name, text] of Object.entries(blocks)) {
    console.log(`${text}\n`);
    if (!updateDocs) continue;
    const marked = new RegExp(`(?<=<!--${name}-->\\n)[^]*(?=<!--/${name}-->)`);
    const before = fs.readFileSync(page, 'utf8');
    if (!marked.test(before)) throw new Error(`docs/performance.md has no <!--${name}--> and <!--/${name}--> marks.`);
    fs.writeFileSync(page, before.replace(marked, () => `\n${text}\n\n`));
  }
}
