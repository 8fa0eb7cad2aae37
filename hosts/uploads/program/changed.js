// A file that has changed fails its upload. No other bytes ever arrive in its place.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { openFile } from 'file-api-polyfill/node';
import { force, isBun, isDeno, sha256, test, write } from './setting.js';
import { ways } from './ways.js';

const rewrite = (path, size) => fs.writeFileSync(path, Buffer.alloc(size, 2));
const backdate = (path) => fs.utimesSync(path, 1000, 1000);

const LARGE = 100_000;

const trials = [
  // This one is changed within the clock tick in which it was written.
  { title: 'rewritten', size: 5, change: rewrite },
  { title: 'rewritten', size: LARGE, change: rewrite },
  { title: 'truncated', size: LARGE, change: (path) => fs.truncateSync(path, 2) },
  { title: 'deleted', size: LARGE, change: (path) => fs.rmSync(path) },
  // Deno cuts the change time to seconds, so there only the content of a small file can tell.
  {
    title: 'rewritten with its date set back',
    size: isDeno ? 5 : LARGE,
    change: (path, size) => (rewrite(path, size), backdate(path)),
    isBackdated: true,
  },
];

for (const [title, way] of Object.entries(ways)) {
  for (const isHandedOver of [false, true]) {
    // These hosts have taken a copy by then.
    const mayHaveCopy = isBun ? !force || isHandedOver : isDeno && way.isURL && isHandedOver;
    // Node loads a blob URL with only its own check, of the size and the date.
    const isLeftToNode = !isBun && !isDeno && way.isURL && isHandedOver;

    for (const { title: how, size, change, isBackdated } of trials) {
      const run = async () => {
        const bytes = Buffer.alloc(size, 1);
        const path = write('changing.bin', bytes);
        if (isBackdated) backdate(path);
        const file = await openFile(path);
        const send = isHandedOver ? await way.prepare(file) : () => way.prepare(file)();
        change(path, size);
        const outcome = await (async () => send())().then(({ hash }) => ({ hash }), (error) => ({ error }));
        // A failed assertion means that something arrived.
        if (outcome.error instanceof assert.AssertionError) throw outcome.error;
        assert.ok(outcome.error || (mayHaveCopy && outcome.hash === sha256(bytes)), 'It arrived.');
      };
      const skip = way.skip || (isBackdated && isLeftToNode && "Node's own check misses this");
      test(`${title}, ${size} bytes ${how} ${isHandedOver ? 'after' : 'before'} they are handed over`, run, skip);
    }
  }
}
