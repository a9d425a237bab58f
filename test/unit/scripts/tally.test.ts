import assert from 'node:assert/strict';
import { it } from 'node:test';
import { describeTally, tallyOfRun } from '../../../scripts/test/tally';

it('a run that broke off, or ran nothing, counts as failed', () => {
  const some = { passed: 3, failed: 0, skipped: 1 };
  const none = { passed: 0, failed: 0, skipped: 0 };
  assert.equal(describeTally(tallyOfRun(some, true)), '3 passed, 0 failed, 1 skipped');
  assert.equal(describeTally(tallyOfRun(some, false)), '3 passed, 1 failed, 1 skipped');
  assert.equal(describeTally(tallyOfRun(none, true)), '0 passed, 1 failed, 0 skipped');
});
