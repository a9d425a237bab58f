import { DETERMINERS, PRONOMINAL_ADVERBS, pronounFeatures, PRONOUNS, QUANTIFIERS } from './pronouns';
import { tagFeatures, without } from './tag-features';
import { columns, hasValue, isCapitalised, setOf, type Rule, type Word } from './word';

const PLURAL_PERSONS = /^(wszyscy|państwo|.+[oń]stwo|.+owie)$/;
const PLURAL_THINGS =
  /[ayi]$|^(spodnie|skrzypce|grabie|sanie|dzieje|wakacje|ferie|pieniądze|nożyce|.+[iy]ce)$/;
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
  const pronoun = pronounFeatures(PRONOUNS, word, around);
  if (pronoun) return columns('PRON', ...features, ...pronoun);
  return columns(/\p{Lu}/u.test(word.lemma) ? 'PROPN' : 'NOUN', ...features);
};

function numberForm({ form, lemma }: Word): string | undefined {
  if (/^[-−+]?\d/.test(form) && !/\p{L}{4}/u.test(form)) return 'NumForm=Digit';
  return /^[IVXLCDM]+$/.test(form) && isCapitalised(lemma) ? 'NumForm=Roman' : undefined;
}

export const adjective: Rule = (word, around) => {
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
  const features = tagFeatures(word);
  if (word.wordClass === 'numcol') features.push('NumType=Sets');
  const quantifier = pronounFeatures(QUANTIFIERS, word, around);
  if (quantifier) return columns('DET', ...quantifier, ...features);
  const written = numberForm(word);
  return columns('NUM', ...(written ? [written, 'NumType=Card'] : ['NumForm=Word']), ...features);
};

/** SGJP gives these a degree, which NKJP leaves out. */
const GRADED = setOf('tak jak jakoś');

export const adverb: Rule = (word, around) =>
  columns(
    'ADV',
    ...(GRADED.has(word.lowerLemma) ? ['Degree=Pos'] : []),
    ...tagFeatures(word),
    ...(pronounFeatures(PRONOMINAL_ADVERBS, word, around) ?? []),
  );
