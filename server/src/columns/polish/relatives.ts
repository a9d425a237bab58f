import { ADJECTIVES, isPunctuation, NOUNS, setOf, wordsUntil, type Around, type Word } from './word';

const CORRELATES = setOf(
  'to ten wszystko wszyscy wszystek coś ktoś nic nikt każdy tam wszędzie wtedy wówczas teraz',
);
const COORDINATORS = setOf('i a oraz lub albo ale lecz');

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
    const earlier = wordsUntil(around, -1, () => false);
    const asked = parted && /^(fin|inf|impt|pred)$/.test(word.wordClass) && !earlier.some(isNominal);
    return !asked && earlier.some(isPunctuation);
  }
  if (CORRELATES.has(word.lowerLemma)) return true;
  if (lemma === 'jak' || lemma === 'dlaczego' || lemma === 'kto') return false;
  if (!parted || ASKING.has(word.lowerLemma) || COORDINATORS.has(word.lowerForm)) return false;
  // "Co" also takes a whole clause for its antecedent, whatever that ends with.
  return isNominal(word) || (form === 'co' && word.wordClass === 'adv');
}

/** The type of a word such as "który" or "gdzie", which either asks or opens a relative clause. */
export const askingOrRelative = (word: Word, around: Around): string =>
  isRelative(word, around) ? 'PronType=Rel' : 'PronType=Int';
