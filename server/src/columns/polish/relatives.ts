import { ADJECTIVES, isPunctuation, NOUNS, setOf, wordsUntil, type Around, type Word } from './word';

const CORRELATES = setOf(
  'to ten wszystko wszyscy wszystek coś ktoś nic nikt każdy tam wszędzie wtedy wówczas teraz',
);
const NEED_CORRELATE = setOf('jak kto dlaczego czemu');

/** Nouns whose clause is an indirect question. */
const ASKING = setOf(
  'pytanie kwestia problem pojęcie wątpliwość decyzja informacja wiedza pomysł instrukcja',
);

/** The word before the pronoun's phrase, and whether punctuation parts the two. */
function antecedent(around: Around): { word: Word | undefined; parted: boolean } {
  let offset = -1;
  while (around(offset)?.wordClass === 'prep') offset--;
  const before = offset;
  for (let word = around(offset); word && word.form !== ':' && isPunctuation(word);) word = around(--offset);
  return { word: around(offset), parted: offset < before };
}

const isNominal = (word: Word): boolean =>
  NOUNS.has(word.wordClass) || ADJECTIVES.has(word.wordClass) || /^(brev|dig|num|ign)$/.test(word.wordClass);

function isRelative({ lowerLemma: lemma, lowerForm: form }: Word, around: Around): boolean {
  const { word, parted } = antecedent(around);
  if (!word || word.form === ':') return false;
  if (lemma === 'który') {
    if (!parted && isNominal(word)) return true;
    // A nominal further back may be the antecedent, as in the second of two relative clauses.
    const earlier = wordsUntil(around, -1, () => false);
    const followsVerb = parted && /^(fin|inf|impt|pred)$/.test(word.wordClass);
    return earlier.some(followsVerb ? isNominal : isPunctuation);
  }
  if (CORRELATES.has(word.lowerLemma)) return true;
  if (NEED_CORRELATE.has(lemma) || !parted || ASKING.has(word.lowerLemma)) return false;
  // "Co" also takes a whole clause for its antecedent, which may end with an adverb.
  return isNominal(word) || (form === 'co' && word.wordClass === 'adv');
}

/** The type of a word such as "który" or "gdzie", which either asks or opens a relative clause. */
export const askingOrRelative = (word: Word, around: Around): string =>
  isRelative(word, around) ? 'PronType=Rel' : 'PronType=Int';
