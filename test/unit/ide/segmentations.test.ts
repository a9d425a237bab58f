import assert from 'node:assert/strict';
import { it } from 'node:test';
import { InputError } from '../../../server/src/base/errors';
import { applyEdits } from '../../../server/src/corpus/edits';
import { dag } from '../../../server/src/corpus/formats/dag';
import { cutPoints, ruledOut } from '../../../server/src/corpus/lattice-paths';
import type { Token } from '../../../server/src/corpus/token';
import { DocumentAnalysis } from '../../../server/src/ide/document-analysis';
import { fixesAt } from '../../../server/src/ide/fixes';
import { hover } from '../../../server/src/ide/hover';
import { inlayHints } from '../../../server/src/ide/inlay-hints';
import { PLAIN_TEXT } from '../../../server/src/ide/markup';
import type { Model } from '../../../server/src/model/model';
import { tagger } from '../../../server/src/operations/tag/tagger';
import { NKJP } from '../../../server/src/tagset/builtin';
import { at, never, open, tableModel } from './support';

const SHARES: Record<string, number> = { miał: 0.8, em: 0.8, miałem: 0.2 };

/** Prefers miał|em, unless a choice says otherwise. */
function latticeModel(seen: (readonly Token[])[] = []) {
  const table = tableModel();
  const predict: Model['predict'] = (tokens, mode) => {
    seen.push(tokens);
    const out = mode === 'retag' ? [] : ruledOut(tokens);
    return table.predict(tokens, mode).map((prediction, index) => {
      const probability = out.includes(true) ? Number(!out[index]) : (SHARES[tokens[index].form] ?? 1);
      return { ...prediction, segmentation: { probability, onBestPath: probability > 0.5 } };
    });
  };
  return { ...table, predict } as Model;
}

function lattice(chosen: string[] = [], first = 0) {
  const edges = [
    [0, 1, 'miał'],
    [0, 2, 'miałem'],
    [1, 2, 'em'],
    [2, 3, 'sen'],
  ] as const;
  return edges
    .map(([from, to, form]) => [
      first + from,
      first + to,
      form,
      form,
      'subst:sg:nom:m3',
      '',
      chosen.includes(form) ? 'disamb' : '',
    ])
    .map((fields) => `${fields.join('\t')}\n`)
    .join('');
}

const openAt = (text: string, form: string) => open(at(text, `${form}\t`), latticeModel());
const codesOf = ({ analysis }: ReturnType<typeof open>) =>
  analysis.review(analysis.corpus.blocks[0]).findings.map(({ code }) => code);

it('ranks the segmentations in the hover and the hints', async () => {
  const { analysis, offset } = openAt(lattice(), 'miałem');
  const { value } = hover(analysis, offset, { markup: PLAIN_TEXT })!.contents as { value: string };
  assert.match(value, /^miałem sen\n\nSegmentations: miał \+ em 80\.0% · miałem 20\.0%\n/);
  const hints = await inlayHints(analysis, { start: 0, end: Infinity }, 0, never);
  assert.deepEqual(
    hints.map(({ label }) => label),
    [
      '→ miał subst:sg:nom:m3 80% ?',
      'other segmentation 20%',
      '→ em subst:sg:nom:m3 80% ?',
      '→ sen subst:sg:nom:m3 100%',
    ],
  );
  assert.equal(analysis.tally().doubts, 2);
});

it('clears the competing choices in the edit that chooses', async () => {
  assert.equal(
    await openAt(lattice(['miał', 'em', 'sen']), 'miałem').after('Choose'),
    lattice(['miałem', 'sen']),
  );
});

it('counts no work off the chosen path', () => {
  const opened = openAt(lattice(['miałem', 'sen']), 'miał');
  assert.deepEqual(opened.analysis.tally(), { tokens: 4, undecided: 0, doubts: 0 });
  assert.deepEqual(codesOf(opened), []);
  assert.ok(opened.fixes().every(({ priority, id }) => priority !== 'preferred' && !id.startsWith('accept')));
});

it('accepts along the best path', async () => {
  const opened = openAt(lattice(), 'miałem');
  assert.equal(await opened.after('Accept the sentence'), lattice(['miał', 'em', 'sen']));
  assert.equal(await opened.after('Accept the suggestion'), lattice(['miał', 'em']));
  assert.equal(await opened.after('Accept all that is confident'), lattice(['sen']));
  assert.equal(
    await openAt(lattice(['miałem']), 'sen').after('Tag the document'),
    lattice(['miałem', 'sen']),
  );
});

it('retags onto another path only when it is likely enough', () => {
  const retagged = (minProbability: number) => {
    const block = dag.parse(lattice(['miałem']));
    return tagger(latticeModel(), { retag: true, minProbability }, dag).edit(block, block.sentence!);
  };
  assert.equal(retagged(0), lattice(['miał', 'em', 'sen']));
  assert.equal(retagged(0.9), lattice(['miałem', 'sen']));
});

it('reports choices that compete, and keeps either', async () => {
  const text = lattice(['miał', 'miałem', 'em', 'sen']);
  assert.deepEqual(codesOf(openAt(text, 'miał')), ['competing-choices']);
  assert.equal(await openAt(text, 'miał').after('Keep this'), lattice(['miał', 'em', 'sen']));
  assert.equal(await openAt(text, 'miałem').after('Keep this'), lattice(['miałem', 'sen']));
});

it('cuts a long lattice only where no edge spans', () => {
  const seen: (readonly Token[])[] = [];
  const text = `0\t1\tA\ta\tconj\t\t\n${Array.from({ length: 200 }, (_, index) => lattice([], 1 + 3 * index)).join('')}`;
  const { analysis } = open(
    text.replace('conj\t\t\n', 'conj\t\t\n0\t1\tB\tb\tconj\t\t\n'),
    latticeModel(seen),
  );
  const [block] = analysis.corpus.blocks;
  const tokens: readonly Token[] = block.sentence!.tokens;
  for (let index = tokens.length - 1; index >= 0; index--) assert.ok(analysis.predict({ block, index }));
  assert.ok(analysis.isPredicted(block) && seen.length > 2);
  const cuts = [...cutPoints(tokens), true];
  for (const window of seen)
    assert.ok(cuts[tokens.indexOf(window[0])] && cuts[tokens.indexOf(window.at(-1)!) + 1]);
});

it('restores trailing tabs in the whole file', async () => {
  const text = `${lattice(['sen'])}\n`.repeat(2);
  assert.equal(
    await open(text.replace(/\t+$/gm, '')).after('Restore the trailing tabs, in the whole file'),
    text,
  );
});

it('offers no edit in a format that is only read', () => {
  const { analysis, offset, fixes } = open('[0,1,‸kurze,kura,subst:sg:dat:f,_,_]\n');
  assert.deepEqual(fixes(), []);
  const { value } = hover(analysis, offset, { markup: PLAIN_TEXT, linkTo: String })!.contents as {
    value: string;
  };
  assert.match(value, /read-only/);
  assert.doesNotMatch(value, /Choose/);
});

it('goes on past an edit that the format refuses, and says why', async () => {
  const editReadings: typeof dag.editReadings = (block, token, wanted) => {
    if (token.form === 'em') throw new InputError('No room.');
    return dag.editReadings(block, token, wanted);
  };
  const analysis = new DocumentAnalysis({ ...dag, editReadings }, lattice());
  analysis.useModel(latticeModel());
  const { edits, summary } = await fixesAt(analysis, 0)
    .find(({ id }) => id === 'tag-document')!
    .change(never);
  assert.equal(applyEdits(lattice(), edits), lattice(['miał', 'sen']));
  assert.equal(summary, 'Accepted 2 suggestions; 1 token left to decide. No room.');
});

it('reads with the alternative format while the model is one of features', () => {
  const alternative = { ...dag };
  const analysis = new DocumentAnalysis({ ...dag, alternative }, lattice());
  const tagset = Object.create(NKJP, {
    notation: { value: 'features' },
  }) as typeof NKJP;
  analysis.useModel({ ...tableModel(), tagset } as Model);
  assert.equal(analysis.format, alternative);
  analysis.useModel(tableModel());
  assert.equal(analysis.format, analysis.detectedFormat);
});
