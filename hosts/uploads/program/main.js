// Runs one suite in this runtime, and prints the results as JSON.
import process from 'node:process';
import { install } from 'file-api-polyfill';
import { cases, force, suite } from './setting.js';

if (force) install({ force });
await import(`./${suite}.js`);

const results = [];
for (const { title, run, skip } of cases) {
  try {
    if (!skip) await run();
    results.push(skip ? { title: `${title} [${skip}]`, status: 'skipped' } : { title, status: 'passed' });
  } catch (error) {
    results.push({ title, status: 'failed', error: `${error}` });
  }
}
// The clients keep their connections open.
process.stdout.write(`${JSON.stringify(results)}\n`, () => process.exit());
