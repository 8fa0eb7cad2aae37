// A file that has changed fails its upload. No other bytes ever arrive in its place.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { openFile } from 'file-api-polyfill/node';
import { force, isBun, isDeno, sha256, test, write } from './setting.js';
import { ways } from './ways.js';

const changes = {
  rewritten: (path, size) => fs.writeFileSync(path, Buffer.alloc(size, 2)),
  truncated: (path) => fs.truncateSync(path, 2),
  deleted: (path) => fs.rmSync(path),
};

// The small one is changed within the clock tick in which it was written.
const trials = [['rewritten', 5], ...Object.keys(changes).map((change) => [change, 100_000])];

for (const [title, way] of Object.entries(ways)) {
  for (const isHandedOver of [false, true]) {
    // These hosts have taken a copy by then.
    const mayHaveCopy = isBun ? !force || isHandedOver : isDeno && way.isURL && isHandedOver;
    const run = async () => {
      for (const [change, size] of trials) {
        const bytes = Buffer.alloc(size, 1);
        const path = write('changing.bin', bytes);
        const file = await openFile(path);
        const send = isHandedOver ? way.prepare(file) : () => way.prepare(file)();
        changes[change](path, size);
        const outcome = await (async () => send())().then(({ hash }) => ({ hash }), (error) => ({ error }));
        // A failed assertion means that something arrived.
        if (outcome.error instanceof assert.AssertionError) throw outcome.error;
        const isRight = outcome.error || (mayHaveCopy && outcome.hash === sha256(bytes));
        assert.ok(isRight, `${size} bytes, ${change}, arrived`);
      }
    };
    test(`${title}, changed ${isHandedOver ? 'after' : 'before'} it is handed over`, run, way.skip);
  }
}
