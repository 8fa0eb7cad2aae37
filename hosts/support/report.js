import assert from 'node:assert/strict';
import { assertCounts, listSkipped } from './counts.js';

/** A mocha test for a suite that runs inside a host. `run` resolves to the results of its cases. */
export function itPasses(title, run) {
  it(title, async function () {
    const results = await run();
    const [passed, failed, skipped] = ['passed', 'failed', 'skipped']
      .map((status) => results.filter((result) => result.status === status));
    const skippedTitles = skipped.map((result) => result.title);

    listSkipped(this.test, skippedTitles);
    if (failed.length > 0) throw new Error(failed.map((result) => `\n${result.title}\n  ${result.error}`).join(''));
    assert.ok(passed.length > 0, 'No case ran.');
    assertCounts(this.test, passed.length, skippedTitles);
    this.test.title += `: ${passed.length} passed, ${skipped.length} skipped`;
  });
}
