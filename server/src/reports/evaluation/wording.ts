import type { ColumnScores } from '../../metrics/accuracy-report';

/** The scores that were measured, under their names in the CoNLL 2018 task. */
export function namedScores({ upos, xpos, ufeats, allTags, lemmas }: ColumnScores): [string, number][] {
  const all = Object.entries({ UPOS: upos, XPOS: xpos, UFeats: ufeats, AllTags: allTags, Lemmas: lemmas });
  return all.filter((entry): entry is [string, number] => entry[1] !== undefined);
}
