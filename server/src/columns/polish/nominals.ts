import { subordinator } from './function-words';
import { DETERMINERS, PRONOMINAL_ADVERBS, pronounFeatures, PRONOUNS, QUANTIFIERS } from './pronouns';
import { tagFeatures, without } from './tag-features';
import {
  columns,
  endsClause,
  FINITE,
  hasValue,
  isCapitalised,
  setOf,
  wordsUntil,
  type Around,
  type Rule,
  type Word,
} from './word';

const PLURAL_PERSONS = /^(wszyscy|państwo|.+[oń]stwo|.+owie)$/;
/** Endings that no neuter noun has in the singular, and a few nouns that have a singular's ending. */
const PLURAL_THINGS = /([ayi]|[cs]je|nse|[iy]ce)$|^(spodnie|skrzypce|grabie|sanie|dzieje|ferie)$/;
const COUNTED_IN_SETS = /^(dziecko|oko|ucho)$|(?<!mi)ę$/;

/** What SGJP's tags say of a noun, and the other tagsets leave to its lemma. */
function collectivity(word: Word): string[] {
  if (word.values.length > 3) return [];
  const neuter = hasValue(word, 'n');
  if (neuter && COUNTED_IN_SETS.test(word.lowerLemma)) return ['NumType=Sets'];
  if (!hasValue(word, 'pl')) return [];
  const pluralOnly = neuter ? PLURAL_THINGS.test(word.lowerLemma) : PLURAL_PERSONS.test(word.lowerLemma);
  return pluralOnly ? ['Number=Ptan'] : [];
}

export const noun: Rule = (word, around) => {
  const features = [...tagFeatures(word), ...collectivity(word)];
  if (word.wordClass === 'depr') features.push('Polite=Depr');
  if (word.form === '%') return columns('NOUN', 'Abbr=Yes');
  const pronoun = pronounFeatures(PRONOUNS, word, around);
  if (pronoun) return columns('PRON', ...features, ...pronoun);
  return columns(/\p{Lu}/u.test(word.lemma) ? 'PROPN' : 'NOUN', ...features);
};

function numberForm({ form, lemma }: Word): string | undefined {
  if (/^[-−+]?\d/.test(form) && !/\p{L}{4}/u.test(form)) return 'NumForm=Digit';
  return /^[IVXLCDM]+$/.test(form) && isCapitalised(lemma) ? 'NumForm=Roman' : undefined;
}

const NUMBERED = setOf('art ust pkt poz par § lit rozdz');

/** A number that only labels, as in "art. 5" or "2)". UD gives it no inflection, though NKJP does. */
function isLabel({ form }: Word, around: Around): boolean {
  if (!/^\d+$/.test(form)) return false;
  const before = around(around(-1)?.form === '.' ? -2 : -1);
  return before ? NUMBERED.has(before.lowerForm) : /^[.)]$/.test(around(1)?.form ?? '');
}

export const adjective: Rule = (word, around) => {
  if (isLabel(word, around)) return columns('X', 'NumForm=Digit');
  const features = tagFeatures(word);
  const determiner = pronounFeatures(DETERMINERS, word, around);
  if (determiner) return columns('DET', ...without('Degree', features), ...determiner);
  const written = numberForm(word);
  return columns('ADJ', ...features, ...(written ? [written, 'NumType=Ord'] : []));
};

/** As in "po polsku" and "z daleka". Only SGJP's tag has the case. */
export const adjectiveAfterPreposition: Rule = (word) =>
  columns(
    'ADJ',
    word.lowerForm.endsWith('u') ? 'Case=Dat' : 'Case=Gen',
    ...tagFeatures(word),
    'PrepCase=Pre',
  );

export const numeral: Rule = (word, around) => {
  if (isLabel(word, around)) return columns('X', 'NumForm=Digit');
  const features = tagFeatures(word);
  if (word.wordClass === 'numcol') features.push('NumType=Sets');
  const quantifier = pronounFeatures(QUANTIFIERS, word, around);
  if (quantifier) return columns('DET', ...quantifier, ...features);
  const written = numberForm(word);
  return columns('NUM', ...(written ? [written, 'NumType=Card'] : ['NumForm=Word']), ...features);
};

/** SGJP gives these a degree, which NKJP leaves out. */
const GRADED = setOf('tak jak jakoś');

/** NKJP takes "jak" for an adverb even where it has no verb, adjective or adverb to ask about. */
function joinsPhrases(word: Word, around: Around): boolean {
  if (word.lowerLemma !== 'jak' || !around(-1) || /^(adj|adv|num|interp|)$/.test(around(1)?.wordClass ?? ''))
    return false;
  const isVerb = ({ wordClass }: Word): boolean =>
    FINITE.has(wordClass) || wordClass === 'inf' || wordClass === '';
  return around(1)?.lowerForm !== 'to' && !wordsUntil(around, 1, endsClause).some(isVerb);
}

export const adverb: Rule = (word, around) => {
  if (joinsPhrases(word, around)) return subordinator(word, around);
  const features = [...(GRADED.has(word.lowerLemma) ? ['Degree=Pos'] : []), ...tagFeatures(word)];
  // Nothing is asked in "jak najszybciej" or "gdzie indziej".
  const idiom =
    (word.lowerLemma === 'jak' && hasValue(around(1), 'sup')) || around(1)?.lowerForm === 'indziej';
  const pronoun = idiom ? undefined : pronounFeatures(PRONOMINAL_ADVERBS, word, around);
  return columns('ADV', ...features, ...(pronoun ?? []));
};
