import assert from 'node:assert/strict';
import { test } from 'node:test';
import { selectFindings, type SeveritySettings } from '../../../server/src/ide/diagnostics';
import { sweep } from '../../../server/src/ide/sweep';
import { at, choosing, never, open, plain, UNDECIDED } from './support';

/** Each as "severity code marked-text". */
async function findings(marked: string, settings: SeveritySettings = {}, limit = 100) {
  const { analysis, text, offset } = open(marked);
  await sweep(analysis, { focus: offset, signal: never, report() {} });
  return selectFindings(analysis, settings, offset, limit).findings.map(
    ({ finding, base, severity }) =>
      `${severity} ${finding.code} ${text.slice(base + finding.start, base + finding.end)}`,
  );
}

const DECIDED = choosing(UNDECIDED, 'praet:sg:m1:perf', 'subst:sg:dat:f', 'subst:pl:acc:n', 'interp');

test('a decided sentence is clean, even where the model would lean another way', async () => {
  assert.deepEqual(await findings(DECIDED), []);
});

test('an undecided token is a hint, and so is an unknown word until it is decided', async () => {
  assert.deepEqual(await findings(plain('Grzdyl | space')), [
    'hint undecided Grzdyl',
    'hint unknown-word Grzdyl',
  ]);
  assert.deepEqual(await findings(plain('Grzdyl | space\n- Grzdyl | subst:sg:nom:m1 | disamb')), []);
});

test('a choice is suspicious when the model is all but sure of another', async () => {
  const odd = (second: string) => plain(`Dał | space\n- dać | praet:sg:m2:perf | disamb\n- dać | ${second}`);
  assert.deepEqual(await findings(odd('praet:sg:m1:perf')), [
    'information suspicious-choice praet:sg:m2:perf',
  ]);
  assert.deepEqual(await findings(odd('praet:sg:m1:perf | disamb')), []);
});

test('an invalid tag is reported once, with its cause', async () => {
  const text = DECIDED.replace('praet:sg:m1:perf', 'praet:sg:m9:perf');
  assert.deepEqual(await findings(text), ['error invalid-tag praet:sg:m9:perf']);
  const { analysis } = open(text);
  assert.match(analysis.review(analysis.corpus.blocks[0]).findings[0].message, /NKJP.*"m9".*gender/);
});

test('a repeated reading is a warning', async () => {
  const text = plain('. | none\n- . | interp | disamb\n- . | interp');
  assert.deepEqual(await findings(text), ['warning duplicate-reading interp']);
});

test('a file that is cut short says so', async () => {
  assert.deepEqual(await findings('<cesAna><chunkList>\n<chunk type="s"></chunk>\n'), ['error syntax ']);
});

test('each code has its own severity setting', async () => {
  const settings = { undecided: 'warning', 'unknown-word': 'off' } as const;
  assert.deepEqual(await findings(plain('Grzdyl | space'), settings), ['warning undecided Grzdyl']);
});

test('past the limit, hints are those around the focus, and a far error still shows', async () => {
  const words = Array.from({ length: 100 }, (_, index) => plain(`w${index} | space\n- w | qub`));
  const text = plain('. | none\n- . | interp:x | disamb') + words.join('');
  assert.deepEqual(await findings(at(text, 'w50'), { 'unknown-word': 'off' }, 5), [
    'error invalid-tag interp:x',
    ...[48, 49, 50, 51].map((index) => `hint undecided w${index}`),
  ]);
});
