import { tagFeatures } from './tag-features';
import {
  ADJECTIVES,
  columns,
  endsClause,
  FINITE,
  hasValue,
  NOUNS,
  wordsUntil,
  type Around,
  type Rule,
  type Word,
} from './word';

const endsPredicate = (word: Word): boolean =>
  endsClause(word) || (FINITE.has(word.wordClass) && word.wordClass !== 'pred' && word.wordClass !== 'praet');

/** The words on one side of a verb that may depend on it: those of its clause outside prepositional phrases. */
function dependents(around: Around, step: 1 | -1): Word[] {
  const words = wordsUntil(around, step, endsPredicate);
  if (step < 0) words.reverse();
  let governed: string | undefined;
  return words.filter((word) => {
    if (word.wordClass === 'prep') governed = word.values[0];
    else if (governed && !hasValue(word, governed) && !hasValue(word, 'gen')) governed = undefined;
    return !governed;
  });
}

const isAdjective = (word: Word): boolean => ADJECTIVES.has(word.wordClass);
const isNoun = (word: Word): boolean => NOUNS.has(word.wordClass);

/** Whether one of the words is an adjective in the nominative with no noun after it to agree with. */
const hasLoneAdjective = (words: readonly Word[]): boolean =>
  words.some((word, index) => {
    if (word.wordClass === 'adjc') return true;
    if (!isAdjective(word) || !hasValue(word, 'nom') || /^(który|ten)$/.test(word.lowerLemma)) return false;
    const agrees = (other: Word): boolean =>
      other.wordClass === 'subst' && other.values.slice(0, 3).join() === word.values.slice(0, 3).join();
    return word.wordClass === 'ppas' || !words.slice(index + 1, index + 3).some(agrees);
  });

/** "Być" is an auxiliary or a copula, unless it says that something exists or where it is. */
function isCopula(word: Word, around: Around): boolean {
  if (word.wordClass === 'inf' && around(1)?.lowerForm === 'może') return false;
  const [before, after] = [dependents(around, -1), dependents(around, 1)];
  const clause = [...before, ...after];
  const completes = ({ wordClass }: Word): boolean =>
    /^(pred|winien|inf)$/.test(wordClass) || (wordClass === 'praet' && word.wordClass === 'bedzie');
  if (clause.some(completes) || hasLoneAdjective(before) || hasLoneAdjective(after)) return true;
  if (clause.some((other) => hasValue(other, 'inst'))) return true;
  const isNominative = (other: Word): boolean => isNoun(other) && hasValue(other, 'nom');
  if (clause.some((other) => other.lowerForm === 'to') && clause.some(isNominative)) return true;
  if (before.some(isNominative) && after.some(isNominative)) return true;
  // An adverb is the predicate of a clause with no subject: "jest zimno".
  return (
    after.some((other) => other.wordClass === 'adv' && other.values.length > 0) && !clause.some(isNominative)
  );
}

function isAuxiliary(word: Word, around: Around): boolean {
  switch (word.lowerLemma) {
    case 'być':
      return isCopula(word, around);
    case 'bywać':
      return dependents(around, 1).some((other) => isAdjective(other) || hasValue(other, 'inst'));
    case 'zostać':
    case 'zostawać':
      return [...dependents(around, -1), ...dependents(around, 1)].some(
        (other) => other.wordClass === 'ppas',
      );
    default:
      return false;
  }
}

/** The rule for a class of verb forms that all have these features. */
export const verb =
  (...features: string[]): Rule =>
  (word, around) =>
    columns(isAuxiliary(word, around) ? 'AUX' : 'VERB', ...tagFeatures(word), ...features);

export const INDICATIVE = ['VerbForm=Fin', 'Mood=Ind'];

export const nonPast: Rule = (word, around) =>
  verb(...INDICATIVE, 'Voice=Act', hasValue(word, 'perf') ? 'Tense=Fut' : 'Tense=Pres')(word, around);

export const predicative: Rule = ({ lowerLemma }) =>
  columns(lowerLemma === 'to' ? 'AUX' : 'VERB', ...INDICATIVE, 'Tense=Pres', 'VerbType=Quasi');
