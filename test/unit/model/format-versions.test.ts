import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadModel } from '../../../server/src/model/model-file';
import { assertClose } from '../../support/numbers';
import { ROOT } from '../../support/shared';
import { tokensOf } from '../../support/toy-corpus';

/** What the model gave when it was trained, on the toy corpus, with every tagger of its time under `mean`. */
const VERSION_1 = [
  ['fin:sg:pri:imperf', 1],
  ['prep:loc', 0.995872],
  ['adj:sg:loc:f:pos', 0.89193],
  ['subst:sg:loc:f', 0.843429],
  ['interp', 1],
  ['subst:pl:nom:f', 0.249066],
  ['adj:pl:nom:f:pos', 0.969706],
  ['subst:pl:nom:f', 0.652151],
  ['interp', 1],
] as const;

test('a model of format version 1 gives what it always gave', async () => {
  const model = await loadModel(join(ROOT, 'test', 'fixtures', 'models', 'version-1.model'));
  const judgements = model.judge(tokensOf('Mówię o białej mrówce , Xyz stare kury .'), 'forms');
  assert.deepEqual(
    judgements.map(({ best }) => best.tag.text),
    VERSION_1.map(([tag]) => tag),
  );
  assertClose(
    judgements.map(({ confidence }) => confidence),
    VERSION_1.map(([, confidence]) => confidence),
    1e-5,
  );
});
