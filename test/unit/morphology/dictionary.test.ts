import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Automaton } from '../../../server/src/morphology/automaton';
import { lookUp } from '../../../server/src/morphology/morfologik';
import { polimorfAutomaton, polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { IPIPAN, NKJP, SGJP } from '../../../server/src/tagset/builtin';
import { needsShared, sharedPath } from '../../support/shared';

const tagsOf = (form: string, tagset = NKJP) => polishDictionary(tagset)(form).map(({ tag }) => tag.text);

test('the reader gives what the Java library gives', needsShared, () => {
  const lines = readFileSync(sharedPath('corpora', 'polimorf-lookups.tsv'), 'utf8').trimEnd().split('\n');
  const forms = new Set(lines.map((line) => line.split('\t')[0]));
  const found = [...forms].flatMap((form) =>
    lookUp(polimorfAutomaton(), form).map(({ lemma, tags }) => `${form}\t${lemma}\t${tags}`),
  );
  assert.deepEqual(found.sort(), lines.filter((line) => line.split('\t')[2]).sort());
});

test('a file that is no automaton is refused by name', () => {
  assert.throws(
    () => new Automaton(Buffer.from('just some text'), 'my.dict'),
    /my\.dict is not a Morfologik/,
  );
});

test("PoliMorf's tags become each tagset's own", () => {
  assert.ok(tagsOf('okno').includes('subst:sg:nom:n'));
  assert.ok(tagsOf('okno', SGJP).includes('subst:sg:nom:n:ncol'));
  assert.ok(tagsOf('nożyczki', SGJP).includes('subst:pl:nom:n:pt'));
  assert.ok(tagsOf('się', SGJP).includes('part'));
  assert.ok(tagsOf('lepszy', IPIPAN).includes('adj:sg:nom:m1:comp'));
  assert.deepEqual(tagsOf('zrobiła'), ['praet:sg:f:perf']);
  assert.deepEqual(tagsOf('zrobiłam'), []);
});

test('what corpora have and PoliMorf lacks is added', () => {
  assert.deepEqual(tagsOf('śmy'), ['aglt:pl:pri:imperf:nwok']);
  assert.deepEqual(tagsOf(';'), ['interp']);
  assert.ok(tagsOf('niósł').includes('praet:sg:m1:imperf:nagl'));
  assert.ok(tagsOf('niosł').includes('praet:sg:m1:imperf:agl'));
  assert.ok(tagsOf('czytał').includes('praet:sg:m1:imperf'));
});
