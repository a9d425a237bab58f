import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from '../../../server/src/base/errors';
import { SearchService } from '../../../server/src/operations/query/search-service';
import { editorText } from '../../../server/src/operations/query/texts';
import { Reporter } from '../../../server/src/tasks/reporter';
import { fileOf } from './support';

test('a search that is cancelled while it reads a file does not spoil the next', async () => {
  const text = editorText(fileOf('plain', ['kot kot,subst:sg:nom:m2*']));
  const editors = { texts: new Map([['open.txt', text]]), misdecoded: new Map() };
  const request = { id: '', pattern: 'kot', files: [{ path: 'open.txt', isNamed: true }], model: {} };
  const service = new SearchService();

  // A worker thread cancels with an InputError.
  const controller = new AbortController();
  const onProgress = () => controller.abort(new InputError('Cancelled.'));
  const reporter = new Reporter({ signal: controller.signal, onProgress });
  await assert.rejects(service.search(request, { editors, reporter }), /Cancelled/);

  const summary = await service.search(request, { editors, reporter: new Reporter() });
  assert.deepEqual('hits' in summary && [summary.hits, summary.warnings], [1, []]);
});
