import assert from 'node:assert/strict';
import { test } from 'node:test';
import { at, open, plain, tableModel } from './support';

const model = () => Object.assign(tableModel(), { knows: (form: string) => form !== 'Xyz' });

test('reanalysis keeps choices, right readings and unknown words as they are written', async () => {
  const stale = plain(`
    Dał | newline
    - dać | praet:sg:m1.m2:perf
    - dal | subst:sg:nom:f
    ziarna | space
    - ziarnko | subst:pl:nom:n | disamb
    Xyz | space
    - xyz | interj
    . | none`);
  const fresh = plain(`
    Dał | newline
    - dać | praet:sg:m1.m2:perf
    ziarna | space
    - ziarnko | subst:pl:nom:n | disamb
    - ziarno | subst:sg:gen:n
    - ziarno | subst:pl:acc:n
    Xyz | space
    - xyz | interj
    . | none
    - . | interp`);
  assert.equal(await open(stale, model()).after('Reanalyse'), fresh);
  assert.equal(await open(fresh, model()).after('Reanalyse'), fresh);
});

test('a token is split at the cursor, counted in characters and not in escapes', async () => {
  const text = '<chunkList><chunk><sentence><tok><orth>A&amp;B</orth></tok></sentence></chunk></chunkList>';
  const titles = (piece: string) =>
    open(at(text, piece))
      .fixes()
      .filter(({ id }) => id === 'split-token')
      .map(({ title }) => title);
  assert.deepEqual(titles('B<'), ['Split the token into “A&” and “B”']);
  assert.deepEqual(titles('mp;'), []);
  assert.match(await open(at(text, 'B<')).after('Split'), /<ns\/><tok><orth>B<\/orth><lex><base>B</);
});
