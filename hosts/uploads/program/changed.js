// A file that has changed fails its upload. No other bytes ever arrive in its place.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import process from 'node:process';
import { openFile } from 'file-api-polyfill/node';
import { force, hasEagerForms, isBun, isDeno, sha256, test, write } from './setting.js';
import { ways } from './ways.js';

const rewrite = (path, size) => fs.writeFileSync(path, Buffer.alloc(size, 2));
const backdate = (path) => fs.utimesSync(path, 1000, 1000);

const LARGE = 100_000;

const trials = [
  // This one is changed within the clock tick in which it was written.
  { title: 'rewritten', size: 5, change: rewrite },
  { title: 'rewritten', size: LARGE, change: rewrite },
  { title: 'appended to', size: 0, change: (path) => fs.appendFileSync(path, '!') },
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

/** Whether the host holds a copy by the time of the change, which no code of ours sees it send. */
function hasCopy(title, way, isHandedOver) {
  if (!force) return isBun || (isDeno && way.isURL && isHandedOver);
  return isBun && isHandedOver && (title === 'toNative' || way.isUndiciForm);
}

/** With no install, an eager `fetch` never settles, and the failure is an unhandled rejection. */
async function outcomeOf(send, way) {
  const outcome = (async () => send())().then(({ hash }) => ({ hash }), (error) => ({ error }));
  if (force || !hasEagerForms || !way.isForm) return outcome;
  let listener;
  const unhandled = new Promise((resolve) => process.once('unhandledRejection', (listener = resolve))).then((error) => {
    assert.match(error.name, /^Not(Readable|Found)Error$/);
    return { error };
  });
  return Promise.race([outcome, unhandled]).finally(() => process.off('unhandledRejection', listener));
}

for (const [title, way] of Object.entries(ways)) {
  for (const isHandedOver of [false, true]) {
    const mayHaveCopy = hasCopy(title, way, isHandedOver);

    for (const { title: how, size, change, isBackdated } of trials) {
      // A slice holds no part of an empty file.
      if (size === 0 && title === 'a slice of a new File') continue;
      const run = async () => {
        const bytes = Buffer.alloc(size, 1);
        const path = write('changing.bin', bytes);
        if (isBackdated) backdate(path);
        const file = await openFile(path);
        const send = isHandedOver ? await way.prepare(file) : () => way.prepare(file)();
        change(path, size);
        const outcome = await outcomeOf(send, way);
        // A failed assertion means that something arrived.
        if (outcome.error instanceof assert.AssertionError) throw outcome.error;
        assert.ok(outcome.error || (mayHaveCopy && outcome.hash === sha256(bytes)), 'It arrived.');
      };
      const skip = way.skip || (size === 0 && title === 'undici.request' && 'It does not read an empty body');
      test(`${title}, ${size} bytes ${how} ${isHandedOver ? 'after' : 'before'} they are handed over`, run, skip);
    }
  }
}
