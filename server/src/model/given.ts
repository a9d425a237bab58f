// What a word has before it has a reading, such as a lemma or a UPOS, narrows its candidates.
import { contextOf, withReading } from '../columns/context';
import { areKindred, columnsOfTag, fieldsIn, UPOS, type Fields } from '../columns/fields';
import type { ColumnMapper } from '../columns/mapper';
import { withoutHomonymSuffix } from '../corpus/choice';
import { formKey, type Token } from '../corpus/token';
import type { Analyser } from '../morphology/analyser';
import { OneLemmaCandidate, withCandidates, type Candidate, type Word } from '../morphology/word';

/** The costs of what a candidate may have otherwise than the file. A wrong class outweighs all else. */
const COSTS = { otherClass: 100, otherValue: 3, otherLemma: 2.5, kindredClass: 1, lacking: 1 };

function costOf(given: Fields, fields: Fields): number {
  let cost = 0;
  for (const [name, field] of given) {
    const own = fields.get(name);
    if (own === field) continue;
    if (own === undefined) cost += COSTS.lacking;
    else if (name !== UPOS) cost += COSTS.otherValue;
    else cost += areKindred(own, field) ? COSTS.kindredClass : COSTS.otherClass;
  }
  return cost;
}

/** The word with the candidates that disagree least with the token, each with the token's lemma if it has one. */
export function suitingGiven(
  word: Word,
  tokens: readonly Token[],
  index: number,
  analyser: Analyser,
  mapper: ColumnMapper | undefined,
): Word {
  const { bareLemma, columns } = tokens[index];
  if (bareLemma === undefined && !columns) return word;
  const lemma = bareLemma && formKey(withoutHomonymSuffix(bareLemma));
  const [given, context] = [columns && fieldsIn(columns), contextOf(tokens, index)];
  const cost = ({ tag, lemmas }: Candidate): number => {
    const lemmaCost = lemma && !lemmas.some((own) => formKey(own.lemma) === lemma) ? COSTS.otherLemma : 0;
    if (!given) return lemmaCost;
    const own = fieldsIn(columnsOfTag(tag.text, analyser.tagset.notation === 'features'));
    const derived = mapper?.(withReading(context, { lemma: bareLemma ?? lemmas[0].lemma, tag: tag.text }));
    return lemmaCost + costOf(given, new Map([...(derived?.fields ?? []), ...own]));
  };

  let candidates = word.candidates;
  if (!word.unknown && candidates.every((one) => cost(one) >= COSTS.otherLemma)) {
    // It is not the word that the dictionary has, so guesses by its ending join in.
    const guesses = analyser.asUnknown(word).candidates;
    candidates = candidates.concat(
      guesses.filter(({ tag }) => !word.candidates.some((one) => one.tag === tag)),
    );
  }
  const costs = candidates.map(cost);
  const least = Math.min(...costs);
  const kept = candidates.filter((_, at) => costs[at] === least);
  const withLemma = ({ tag, source, prior, lemmaCount }: Candidate): Candidate =>
    new OneLemmaCandidate(tag, bareLemma ?? '', source, prior, lemmaCount);
  return withCandidates(word, bareLemma === undefined ? kept : kept.map(withLemma), word.unknown);
}
