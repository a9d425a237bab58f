import type { ParsedReading } from '../dictionary';
import { lookUpForm } from '../spelling';

/** The endings that Polish corpora write as tokens of their own: `zrobił|by|m`, `że|śmy`, `do|ń`. */

export interface Morphology {
  knows(form: string): boolean;
  readingsOf(form: string): readonly ParsedReading[];
}

const PERSON_ENDING = /^(.+?)(by)?(e?(?:m|ś|śmy|ście))?$/u;
const CLITIC = /^(?:by|e?(?:m|ś|śmy|ście)|ń)$/iu;
/** Loose enough for missing diacritics, decomposed ones and invisible characters. */
const MAY_END_IN_CLITIC = /(?:[mśsń]|[śs]my|[śs]cie|by)$|[\u0300-\uFFFF\u00AD]/i;
const VOWEL = /[aąeęioóuy]$/u;

/** Words that are always split from a person ending, since the whole is never another word. */
const SURE_HOSTS = new Set(
  'by aby żeby ażeby gdyby jakby oby byleby choćby chociażby czyżby jeśliby jeżeliby iżby niżby że my wy'.split(
    ' ',
  ),
);
/** Words that can take a person ending, though the whole may be another word, as `coś` and `czym` are. */
const OTHER_HOSTS = new Set(
  'a ale albo bo co coż cóż czemu czy czyż dlaczego gdy gdzie ja jak jeśli jeżeli już kiedy kto skąd skoro tak to tu ty tylko wszyscy'.split(
    ' ',
  ),
);
const PRONOUN_HOSTS = /^(do|na|dla|od|ode|o|po|za|ze|we|przeze|przede|nade|pode|spode|u)ń$/u;

function isPastForm(form: string, morphology: Morphology, guessing: boolean): boolean {
  if (!/(?:ł[aoy]?|li|win(?:ien|n[aoie]))$/u.test(form)) return false;
  if (!morphology.knows(form)) return guessing && form.length > 4;
  return morphology.readingsOf(form).some(({ tag }) => /^(?:praet|winien):/.test(tag.text));
}

/** Each way to read the lower-case word as a host and its clitics. */
function cliticSplits(lower: string, morphology: Morphology, isWord: boolean): string[][] {
  const [, stem, by = '', ending = ''] = PERSON_ENDING.exec(lower) ?? [];
  if (stem === undefined || by + ending === '') return [];
  // After a vowel the ending has no `e`, so in `żem` that letter is the host's.
  const ways =
    ending.startsWith('e') && !by
      ? [
          [stem, ending],
          [`${stem}e`, ending.slice(1)],
        ]
      : [[stem + by, ending]];
  return ways.flatMap(([host, person]) => {
    if (person !== '' && VOWEL.test(host) === person.startsWith('e')) return [];
    if (person !== '' && (SURE_HOSTS.has(host) || OTHER_HOSTS.has(host))) return [[host, person]];
    const verb = by ? stem : host;
    const takesBy = by !== '' && !isWord && morphology.knows(stem);
    return takesBy || isPastForm(verb, morphology, !isWord) ? [[verb, by, person].filter(Boolean)] : [];
  });
}

/** `kupilem` as `kupiłem`, and `bylismy` as `byliśmy`, if the verb is known then. */
function withAccentedEnding(lower: string, morphology: Morphology): string {
  const accented = lower
    .replace(/s(?=(?:my|cie)?$)/, 'ś')
    .replace(/l(?=[aoy]?(?:by)?e?(?:m|ś|śmy|ście)?$)/, 'ł');
  const isVerb = ([host]: readonly string[]): boolean =>
    morphology.knows(host) || morphology.knows(lower.slice(0, host.length));
  return accented !== lower && cliticSplits(accented, morphology, false).some(isVerb) ? accented : lower;
}

/** A person ending as the dictionary has it, where it was typed without its diacritic. */
export function withAccentedClitic(host: string, form: string): string {
  return /^e?s(?:my|cie)?$/.test(form) && /\p{L}$/u.test(host) ? form.replace('s', 'ś') : form;
}

/** The ways to cut a word into tokens. There are several where only the context can tell, as for `miałem`. */
export function segmentationsOf(word: string, morphology: Morphology): string[][] {
  if (!MAY_END_IN_CLITIC.test(word)) return [[word]];
  const isWord = morphology.knows(word);
  const written = lookUpForm(word).toLowerCase();
  const lower = isWord ? written : withAccentedEnding(written, morphology);
  if (!/(?:m|ś|śmy|ście|by|ń)$/u.test(lower)) return [[word]];
  const pronounHost = PRONOUN_HOSTS.exec(lower)?.[1];
  const splits = pronounHost ? [[pronounHost, 'ń']] : cliticSplits(lower, morphology, isWord);
  const isSure = pronounHost !== undefined || splits.some(([host]) => SURE_HOSTS.has(host));
  const ways = splits.map((parts) => respelled(word, parts));
  return ways.length > 0 && (isSure || !isWord) ? ways : [[word], ...ways];
}

/** Every cut before what looks like a clitic, whatever the host: `długo|śmy`, but also `do|m`. */
export function conceivableSegmentations(word: string): string[][] {
  const lower = word.normalize().toLowerCase();
  const [, stem = '', by = '', ending = ''] = PERSON_ENDING.exec(lower) ?? [];
  const ways = [
    [stem, by, ending],
    [stem + by, ending],
    ending.startsWith('e') ? [`${stem}${by}e`, ending.slice(1)] : [],
    lower.endsWith('ń') ? [lower.slice(0, -1), 'ń'] : [],
  ];
  return ways
    .map((parts) => parts.filter(Boolean))
    .filter(({ length }) => length > 1)
    .map((parts) => respelled(word, parts));
}

/** Whether a token that is written together with the one before it is a clitic of that one. `5m` has none. */
export function isCliticOf(host: string, form: string): boolean {
  return /^\p{L}.*[\p{L}\p{M}]$|^\p{L}$/u.test(host) && CLITIC.test(form.normalize());
}

/** The same cuts in the word as it is written, with its capitals and any decomposed accents. */
function respelled(word: string, parts: readonly string[]): string[] {
  const letters = word.match(/\p{Cf}*[^\p{M}\p{Cf}][\p{M}\p{Cf}]*/gu) ?? [];
  const clitics = parts
    .slice(1)
    .reverse()
    .map((part) => letters.splice(-part.length).join(''));
  return [letters.join(''), ...clitics.reverse()];
}
