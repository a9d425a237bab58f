import { tagFeatures, without } from './tag-features';
import { columns, endsClause, FINITE, setOf, tableOf, wordsUntil, type Around, type Rule } from './word';

const COMPARING = setOf('niż niżeli aniżeli niźli niczym niby jakby jakoby');

export const preposition: Rule = (word, around) => {
  // NKJP takes "jak" and "niż" before a noun for prepositions.
  if (COMPARING.has(word.lowerLemma) || /^jako?$/.test(word.lowerLemma)) return subordinator(word, around);
  if (word.lowerLemma === 'temu') return columns('ADP', 'AdpType=Post', ...tagFeatures(word));
  return columns('ADP', 'AdpType=Prep', ...without('Case', tagFeatures(word)));
};

const PARTICLES = tableOf({
  'PRON PronType=Prs Reflex=Yes': 'się',
  AUX: 'by niech niechaj niechże niechajże',
  'PART Polarity=Neg': 'nie',
  'PART PartType=Int': 'czy czyż czyżby azali',
  'PART PartType=Mod': 'może',
});

export const particle: Rule = ({ lowerLemma }) => {
  const [upos, ...features] = (PARTICLES.get(lowerLemma) ?? 'PART').split(' ');
  return columns(upos, ...features);
};

/** "Jak" compares unless it opens a clause, or follows "tak" or "taki". */
function compares(around: Around): boolean {
  if (around(1)?.lowerForm === 'gdyby') return true;
  const before = around(around(-1)?.form === ',' ? -2 : -1);
  if (!before || before.lowerLemma === 'tak' || before.lowerLemma === 'taki') return false;
  const opensClause = wordsUntil(around, 1, endsClause).some(({ wordClass }) => FINITE.has(wordClass));
  return !opensClause || (around(-1)?.form !== ',' && /^(adj|adv|subst)$/.test(before.wordClass));
}

export const subordinator: Rule = ({ lowerLemma: lemma }, around) => {
  if (lemma === 'jako') return columns('SCONJ', 'ConjType=Pred');
  const comparing = COMPARING.has(lemma) || (lemma === 'jak' && compares(around));
  return comparing ? columns('SCONJ', 'ConjType=Comp') : columns('SCONJ');
};

/** IPI PAN has one class for all conjunctions, and NKJP counts a few of these as coordinating. */
const SUBORDINATORS =
  setOf(`że iż aby by żeby ażeby iżby bo bowiem albowiem gdyż ponieważ jeśli jeżeli gdyby gdy
  kiedy skoro choć chociaż choćby chociażby zanim nim aż dopóki póki dopóty byle byleby zamiast im więc zatem
  toteż to jako`);
const PARTICLES_IN_UD = setOf('zarówno również także też');
const OPERATORS = setOf('plus minus razy');

export const conjunction: Rule = (word, around) => {
  const lemma = word.lowerLemma;
  const insideClause = /\p{L}/u.test(around(-1)?.form ?? '');
  if (PARTICLES_IN_UD.has(lemma) || (lemma === 'jednak' && insideClause)) return columns('PART');
  const coordinates = lemma === 'jak' && /^(i|również|też)$/.test(around(1)?.lowerForm ?? '');
  if (SUBORDINATORS.has(lemma) || COMPARING.has(lemma) || (lemma === 'jak' && !coordinates)) {
    return subordinator(word, around);
  }
  return OPERATORS.has(lemma) ? columns('CCONJ', 'ConjType=Oper') : columns('CCONJ');
};
