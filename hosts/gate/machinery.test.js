// The gate's own checks can fail.
import assert from 'node:assert/strict';
import { Suite, Test } from 'mocha';
import { compareCounts } from '../support/counts.js';
import { newSkipsIn } from '../support/no-new-skips.js';
import { compare } from './compare.js';

describe('The gate fails', () => {
  it('a suite that skips another number of cases, or runs fewer', () => {
    const accepted = { ran: 5, skipped: 2 };
    const fails = (ran, skipped) => !!compareCounts(accepted, { ran, skipped });
    assert.deepEqual([fails(5, 2), fails(6, 2)], [false, false]);
    assert.deepEqual([fails(5, 3), fails(6, 1), fails(1, 2)], [true, true, true]);
  });

  it("a skipped test of mocha's", () => {
    const root = new Suite('', {}, true);
    Suite.create(root, 'A host').addTest(new Test('runs', () => {})).addTest(new Test('does not'));
    assert.deepEqual(newSkipsIn(root), ['A host does not']);
  });

  it('an error that nothing catches, if it comes only with us', () => {
    const reportOf = (...errors) => ({ outcomes: { a: true }, stray: errors.map((error) => ({ title: 'a', error })) });
    const { harms } = compare(reportOf('Error: old'), reportOf('Error: old', 'Error: new'));
    assert.deepEqual(harms, [{ title: 'a', error: 'Nothing caught Error: new' }]);
  });
});
