import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { pack, unpack } from '../../../server/src/model/container';
import type { ModelData } from '../../../server/src/model/model-data';
import { loadModel } from '../../../server/src/model/model-file';
import { folderWith } from '../../support/cli';
import { assertResultOrClearError, mutatedBytes } from '../../support/mutations';
import { ROOT } from '../../support/shared';

const fixture = (name: string) => readFileSync(join(ROOT, 'test/fixtures/models', name));
const TOKENS = 'Stary pies goni glorbem kota .'.split(' ').map((form) => ({ form, readings: [] }));
const path = join(folderWith(), 'damaged.model');

async function use(bytes: Buffer) {
  writeFileSync(path, bytes);
  const model = await loadModel({ model: path });
  return model.predict(TOKENS, 'forms').map(({ best }) => best.tag.text);
}

test('a model with damaged bytes gives a clear error', async () => {
  const whole = fixture('version-1-attributes.model');
  const isRefused = async (bytes: Buffer) => {
    if (!bytes.equals(whole))
      await assert.rejects(use(bytes), { name: 'ModelError', message: /damaged\.model/ });
  };
  await fc.assert(fc.asyncProperty(mutatedBytes([whole]), isRefused), { seed: 1, numRuns: 100 });
});

/** Puts a value in the place that the steps lead to. Each step picks one of the members at its depth. */
function replace(holder: Record<string, unknown>, [step, ...rest]: number[], value: unknown) {
  const keys = Object.keys(holder);
  const key = keys[step % keys.length];
  const member = holder[key];
  if (rest.length > 0 && typeof member === 'object' && member && Object.keys(member).length > 0)
    replace(member as Record<string, unknown>, rest, value);
  else holder[key] = value;
}

test('a model with a true checksum and false content gives a result or a clear error', async () => {
  const whole = fixture('version-1.model');
  const steps = fc.array(fc.nat(), { minLength: 1, maxLength: 7, size: 'max' });
  const values = fc.constantFrom(undefined, null, 0, 1, -1, 2 ** 31 - 1, '', 'x', [], {});
  const property = fc.asyncProperty(steps, values, async (place, value) => {
    const data = unpack(Buffer.from(whole), path) as Record<string, unknown>;
    replace(data, place, value);
    await assertResultOrClearError(() => use(pack(data)));
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a model that cannot tag is refused as it is loaded', async () => {
  const data = unpack(fixture('version-1-themes.model'), path) as ModelData;
  data.morphology.guesser.entries.fill(0);
  writeFileSync(path, pack(data));
  await assert.rejects(loadModel({ model: path }), /damaged\.model is damaged: its content/);
});

test('a small model cannot unpack to fill the memory', () => {
  const pointer = { $array: 'Uint8Array', start: 0, stored: 1, bytes: 2 ** 31 + 1 };
  assert.throws(() => unpack(pack({ pointer }), path), /unpacks to more than 2048 MB/);
});
