import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadModel } from '../../../server/src/model/model-file';
import { forFile } from '../../../server/src/model/themes';
import { configFor } from '../../../server/src/training/config';
import { readConfiguration } from '../../../server/src/training/config-file';
import EXPECTED from '../../fixtures/models/expected.json';
import { assertClose } from '../../support/numbers';
import { ROOT } from '../../support/shared';
import { tokensOf } from '../../support/toy-corpus';

const FIXTURES = join(ROOT, 'test', 'fixtures', 'models');

// These were trained on the toy corpus: one with every tagger of its time under `mean`, one split by attributes under
// `wpdv`, and one split by theme under `stack`. The figures are what they gave then. Never train them again.
for (const [name, expected] of Object.entries(EXPECTED)) {
  test(`${name}.model gives what it always gave`, async () => {
    const model = forFile(await loadModel({ model: join(FIXTURES, `${name}.model`) }), '/plays/a.txt');
    const predictions = model.predict(tokensOf('Mówię o białej mrówce , Xyz stare kury .'), 'forms');
    assert.deepEqual(
      predictions.map(({ best }) => best.tag.text),
      expected.map(([tag]) => tag),
    );
    assertClose(
      predictions.map(({ confidence }) => confidence),
      expected.map(([, confidence]) => Number(confidence)),
      1e-5,
    );
  });
}

test('a configuration of the first release keeps its meaning', () => {
  const path = join(FIXTURES, 'version-1.disamb.json');
  const written = JSON.parse(readFileSync(path, 'utf8'));
  const { members, voter, tuningFolds, best, attributeGroups, seed, precision } = configFor(
    readConfiguration(path),
  );
  assert.deepEqual(
    [members.map(({ kind }) => kind.name), voter?.name, tuningFolds, best, attributeGroups, seed, precision],
    [written.taggers, 'wpdv', 3, 2, written.attributeGroups, 7, 0.98],
  );
  assert.deepEqual(members[1].options, written.taggerOptions.neural);
});
