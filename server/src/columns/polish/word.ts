import { withoutHomonymSuffix } from '../../corpus/choice';
import type { Context } from '../context';

export interface Columns {
  readonly upos: string;
  readonly feats: readonly string[];
}

/** A word as the rules read it. An undecided one has no class, and its form for a lemma. */
export interface Word {
  readonly form: string;
  readonly lemma: string;
  readonly lowerForm: string;
  readonly lowerLemma: string;
  readonly wordClass: string;
  readonly values: readonly string[];
}

/** The word at a distance from the one in question. Undefined outside the sentence, or out of reach. */
export type Around = (offset: number) => Word | undefined;

export type Rule = (word: Word, around: Around) => Columns;

const REACH = 30;

export function wordsAround(context: Context): Around {
  const read = new Map<number, Word>();
  return (offset) => {
    if (Math.abs(offset) > REACH) return undefined;
    const known = read.get(offset);
    if (known) return known;
    const tagged = context(offset);
    if (!tagged) return undefined;
    const form = tagged.form.normalize();
    const lemma = withoutHomonymSuffix(tagged.lemma).normalize() || form;
    const [wordClass, ...values] = tagged.tag.split(':');
    const word = {
      form,
      lemma,
      lowerForm: form.toLowerCase(),
      lowerLemma: lemma.toLowerCase(),
      wordClass,
      values,
    };
    read.set(offset, word);
    return word;
  };
}

export const columns = (upos: string, ...feats: string[]): Columns => ({ upos, feats });

export const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** From lists of words under their value to the value of each word. */
export function tableOf(lists: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(lists).flatMap(([value, words]) =>
      [...setOf(words)].map((word) => [word, value] as const),
    ),
  );
}

export const isPunctuation = ({ form }: Word): boolean => /^\p{P}+$/u.test(form);

export const isCapitalised = (text: string): boolean => /^\p{Lu}/u.test(text);

export const hasValue = (word: Word | undefined, value: string): boolean =>
  word?.values.includes(value) ?? false;

export const FINITE = setOf('fin praet bedzie impt imps cond winien pred');
export const NOUNS = setOf('subst depr ger ppron12 ppron3 xxs');
export const ADJECTIVES = setOf('adj adjc ppas pact');

/** The words on one side, nearest first, up to the first at which `stops` holds. */
export function wordsUntil(around: Around, step: 1 | -1, stops: (word: Word) => boolean): Word[] {
  const words: Word[] = [];
  for (let word = around(step); word && !stops(word); word = around(step * (words.length + 1)))
    words.push(word);
  return words;
}

const CLAUSE_MARKS = setOf(', . ; : ? ! … ... — –');

/** Conjunctions that stand inside their clause, after its first word. */
const POSTPOSED = setOf('więc bowiem zatem');

export const endsClause = (word: Word): boolean =>
  CLAUSE_MARKS.has(word.form) || (word.wordClass === 'comp' && !POSTPOSED.has(word.lowerLemma));
