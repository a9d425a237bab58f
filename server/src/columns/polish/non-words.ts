import { columns, isCapitalised, tableOf, type Rule } from './word';

const PUNCTUATION = tableOf({
  'PunctType=Peri': '.',
  'PunctType=Comm': ',',
  'PunctType=Colo': ':',
  'PunctType=Semi': ';',
  'PunctType=Qest': '?',
  'PunctType=Excl': '!',
  'PunctType=Elip': '… ...',
  'PunctType=Slsh': '/',
  'PunctType=Dash': '- ‐ ‑ ‒ – — ― − --',
  'PunctType=Quot': `" ' ''`,
  'PunctType=Quot|PunctSide=Ini': '„ “ ‚ ‘ « ,,',
  'PunctType=Quot|PunctSide=Fin': '” ’ ’’ »',
  'PunctType=Brck|PunctSide=Ini': '( [ { ⟨',
  'PunctType=Brck|PunctSide=Fin': ') ] } ⟩',
});

const SYMBOL = /^[\p{S}%‰§&@#]+$/u;

export const punctuation: Rule = ({ form }) => {
  const features = PUNCTUATION.get(form);
  if (features) return columns('PUNCT', ...features.split('|'));
  return columns(SYMBOL.test(form) ? 'SYM' : 'PUNCT');
};

/** The lemma of an abbreviation is what it stands for. */
const ABBREVIATED = tableOf({
  PART: 'około',
  ADP: 'do_spraw według koło pod nad',
  NOUN: 'złoty',
  ADV: 'na_przykład między_innymi to_jest to_znaczy tak_zwany i_tak_dalej i_tym_podobne i_inne jak_wyżej',
});

function abbreviated(lemma: string): string {
  const known = ABBREVIATED.get(lemma.toLowerCase().replace(/\s/g, '_'));
  if (known) return known;
  if (/^\p{Lu}\p{Ll}*$/u.test(lemma)) return 'PROPN';
  if (isCapitalised(lemma) || /^\d/.test(lemma)) return 'ADV';
  return /^\p{L}+(y|[kgn]i)$/u.test(lemma) ? 'ADJ' : 'NOUN';
}

export const abbreviation: Rule = ({ lemma }) => columns(abbreviated(lemma), 'Abbr=Yes');

/** A word that the tagger did not know, or that is not Polish. */
export const unknown: Rule = (word, around) => {
  if (/^\d/.test(word.form)) return columns('X', 'NumForm=Digit');
  if (/\p{L}/u.test(word.form)) return columns('X', 'Foreign=Yes');
  return punctuation(word, around);
};

/** A word with no life outside a phrase: Polish after a preposition ("na przemian"), else part of a foreign name. */
export const fragment: Rule = ({ lemma }, around) =>
  around(-1)?.wordClass === 'prep' && !isCapitalised(lemma) ? columns('X') : columns('X', 'Foreign=Yes');
