import assert from 'node:assert/strict';
import { test } from 'node:test';
import { answer, caller, type Request } from '../../../client/src/webview/channel';
import { roughPercent } from '../../../client/webview/annotator/view/wording';

test('each call gets its own answer or error, in whatever order they come', async () => {
  const handlers = { double: (value: number) => 2 * value, fail: () => Promise.reject(new Error('No.')) };
  const sent: Request[] = [];
  const { call, receive } = caller((request) => sent.push(request));
  const outcomes = Promise.allSettled([call('double', 1), call('fail', null), call('double', 4)]);
  receive({ type: 'answer', id: 1, result: 'for the page before a reload' });
  for (const request of sent.reverse()) receive(await answer(handlers, request));
  assert.deepEqual(
    (await outcomes).map(({ value, reason }) => value ?? reason.message),
    [2, 'No.', 8],
  );
});

test('a probability never rounds to a certainty that is not there', () => {
  assert.deepEqual([0, 0.004, 0.005, 0.456, 0.999, 1].map(roughPercent), [
    '0%',
    '<1%',
    '1%',
    '46%',
    '99%',
    '100%',
  ]);
});
