import assert from 'node:assert/strict';
import { test } from 'node:test';
import { editing, tabbed } from './support';

const PARSED = tabbed(
  '# sent_id = a',
  '# text = Doń  szedłem. Spał.',
  '1 Doń do ADP prep _ 2 obl 2:obl Note|Translit=Don',
  '2-3 szedłem _ _ _ _ _ _ _ SpaceAfter=No',
  '2 szedł iść VERB praet _ 0 root 0:root _',
  '3 em być AUX aglt _ 2 aux 2:aux _',
  '4 . . PUNCT interp _ 2 punct 2:punct _',
  '5 Spał spać VERB praet _ 2 conj 2:conj SpaceAfter=No',
  '5.1 on on PRON ppron3 _ _ _ 5:nsubj CopyOf=5',
  '6 . . PUNCT interp _ 2 punct 2:punct _',
  '',
);

test('CoNLL-U: splitting a word renumbers ids, ranges, heads, DEPS and empty nodes', () => {
  assert.equal(
    editing('conllu', PARSED).splitToken('Doń', 2),
    tabbed(
      '# sent_id = a',
      '# text = Doń  szedłem. Spał.',
      '1 Do _ _ _ _ 3 obl 3:obl Note|SpaceAfter=No',
      '2 ń _ _ _ _ 1 dep 1:dep _',
      '3-4 szedłem _ _ _ _ _ _ _ SpaceAfter=No',
      '3 szedł iść VERB praet _ 0 root 0:root _',
      '4 em być AUX aglt _ 3 aux 3:aux _',
      '5 . . PUNCT interp _ 3 punct 3:punct _',
      '6 Spał spać VERB praet _ 3 conj 3:conj SpaceAfter=No',
      '6.1 on on PRON ppron3 _ _ _ 6:nsubj CopyOf=6',
      '7 . . PUNCT interp _ 3 punct 3:punct _',
      '',
    ),
  );
  assert.match(editing('conllu', PARSED).splitToken('em', 1), /^2-4\tszedłem[^]*^4\tm\t.*\t3:dep\t_$/m);
});

test('CoNLL-U: a multiword token whose words merge becomes a word', () => {
  const merged = editing('conllu', PARSED).mergeTokens('szedł');
  assert.ok(
    merged.includes(
      tabbed('2 szedłem _ _ _ _ 0 root 0:root SpaceAfter=No', '3 . . PUNCT interp _ 2 punct 2:punct _'),
    ),
  );
  assert.doesNotMatch(merged, /^\d-/m);
  assert.equal(editing('conllu', PARSED.replace('\tem\t', '\tjestem\t')).mergeTokens('szedł'), merged);
});

test('CoNLL-U: split sentences each get a root, an id and their text, and merge again', () => {
  const split = editing('conllu', PARSED).splitSentence('Spał');
  const second = tabbed(
    '',
    '# sent_id = a-2',
    '# text = Spał.',
    '1 Spał spać VERB praet _ 0 root 0:root SpaceAfter=No',
    '1.1 on on PRON ppron3 _ _ _ 1:nsubj CopyOf=1',
    '2 . . PUNCT interp _ 1 punct 1:punct _',
    '',
  );
  assert.equal(split, PARSED.slice(0, PARSED.indexOf('5\tSpał')).replace(' Spał.', '') + second);
  assert.equal(
    editing('conllu', split).mergeSentences('Doń'),
    PARSED.replaceAll('conj', 'parataxis').replace(/2\tpunct\t2(?=:punct\t_\n\n)/, '5\tpunct\t5'),
  );
});

test('CoNLL-U: what cannot stay true is refused', () => {
  const parsed = editing('conllu', PARSED);
  assert.throws(() => parsed.mergeTokens('Doń'), /multiword token starts or ends/);
  assert.throws(() => parsed.mergeTokens('Spał'), /empty node/);
  assert.throws(() => parsed.splitSentence('em'), /inside a multiword/);
  assert.throws(
    () => editing('conllu', PARSED.replace('Note', 'Entity=(e1)')).splitToken('Doń', 2),
    /Entity/,
  );
  const tangled = editing(
    'conllu',
    tabbed('1 a _ _ _ _ 3 x _ _', '2 b _ _ _ _ 4 x _ _', '3 c _ _ _ _ 0 root _ _', '4 d _ _ _ _ 3 x _ _'),
  );
  assert.throws(() => tangled.mergeTokens('a'), /different heads/);
  assert.throws(() => tangled.splitSentence('c'), /"a" and "b" would both be roots/);
});

test('plain: a token is split with fresh readings, and a paragraph is not merged away', () => {
  const text = tabbed('Doń newline', ' do prep disamb', '', '', 'Tu newline');
  assert.equal(
    editing('plain', text).splitToken('Doń', 2),
    tabbed('Do newline', ' do xxx', 'ń none', ' ń xxx', '', '', 'Tu newline'),
  );
  assert.throws(() => editing('plain', text).mergeSentences('Doń'), /new paragraph/);
});

const edge = (nodes: string, form: string, end = '·') => `${nodes} ${form} ${form} xxx · · 0.000 · ${end} ·`;

test('DAG: nodes are renumbered to the end of the paragraph, and eos stays last', () => {
  const lattice = (from: number) => [
    edge(`${from} ${from + 1}`, 'miał'),
    edge(`${from} ${from + 2}`, 'miałem', 'eos'),
    edge(`${from + 1} ${from + 2}`, 'em', 'eos'),
    '',
    edge('0 1', 'tu', 'eos'),
  ];
  const whole = tabbed(edge('0 1', 'doń', 'eos'), ...lattice(1));
  const parts = tabbed(edge('0 1', 'do'), edge('1 2', 'ń', 'eos'), ...lattice(2));
  assert.equal(editing('dag', whole).splitToken('doń', 2), parts);
  assert.equal(editing('dag', parts).mergeTokens('do'), whole);
  assert.equal(editing('dag', whole).mergeSentences('doń'), whole.replace('eos', ''));
  assert.equal(editing('dag', whole.replace('eos', '')).splitSentence('miał'), whole);
  assert.throws(() => editing('dag', whole).splitToken('miałem', 4), /compete/);
  assert.throws(() => editing('dag', whole).mergeSentences('em'), /new paragraph/);
});

test("DAG: PolEval's layout gets a no-space mark, and has none for sentences", () => {
  const parts = tabbed('0 1 do do xxx · ·', '1 2 ń ń xxx nps ·');
  assert.equal(editing('dag', tabbed('0 1 doń do prep · ·')).splitToken('doń', 2), parts);
  assert.throws(() => editing('dag', parts).splitSentence('ń'), /no mark/);
});

test('an edit that would change what the marks of a choice mean is refused', () => {
  const text = tabbed('0 1 a a xxx · · 1.000 · eos ·', '1 2 b b xxx · · 0.900 · eos · disamb');
  assert.throws(() => editing('dag', text).mergeSentences('a'), /other tokens or their choices/);
});
