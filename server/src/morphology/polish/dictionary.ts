import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import { InputError, messageOf } from '../../base/errors';
import { readRegularFile } from '../../base/read-file';
import { resourcePath } from '../../base/resources';
import type { Tag, Tagset } from '../../tagset/tagset';
import { Automaton } from '../automaton';
import type { ParsedReading, Dictionary } from '../dictionary';
import { lookUp } from '../morfologik';
import { accentedSpellings } from './diacritics';
import { convertTags } from './tags';

/** The person endings of the past tense, which are tokens in a corpus but not words in PoliMorf. */
const AGGLUTINATES: ReadonlyMap<string, string> = new Map([
  ['m', 'aglt:sg:pri:imperf:nwok'],
  ['em', 'aglt:sg:pri:imperf:wok'],
  ['ś', 'aglt:sg:sec:imperf:nwok'],
  ['eś', 'aglt:sg:sec:imperf:wok'],
  ['śmy', 'aglt:pl:pri:imperf:nwok'],
  ['eśmy', 'aglt:pl:pri:imperf:wok'],
  ['ście', 'aglt:pl:sec:imperf:nwok'],
  ['eście', 'aglt:pl:sec:imperf:wok'],
]);

const PUNCTUATION = /^\p{P}+$/u;

let polimorf: Automaton | undefined;

export function polimorfAutomaton(): Automaton {
  const path = resourcePath('dictionary', 'polish.dict');
  try {
    return (polimorf ??= new Automaton(readRegularFile(path, 'dictionary'), path));
  } catch (error) {
    throw new InputError(
      t('The Polish dictionary cannot be read; install Disamb again. {0}', messageOf(error)),
    );
  }
}

/** PoliMorf in one of the Polish tagsets, plus the punctuation and person endings that corpora have as tokens. */
export function polishDictionary(tagset: Tagset): Dictionary {
  const automaton = polimorfAutomaton();
  const converted = new Map<string, Tag[]>();
  const members = new Map<string, Tag[]>();
  const convertMember = (tag: string): Tag[] => convertTags(tagset, tag);
  // Thousands of tag fields are made of far fewer tags.
  const convertField = (tags: string): Tag[] => [
    ...new Set(tags.split('+').flatMap((tag) => getOrAdd(members, tag, convertMember))),
  ];
  const convert = (tags: string): Tag[] => getOrAdd(converted, tags, convertField);
  const readings = (lemma: string, tags: string): ParsedReading[] =>
    convert(tags).map((tag) => ({ lemma, tag }));

  /** Some masculine past forms have two stems: *mógł* stands alone, and *mogł* takes an ending. */
  function withStemMarks(form: string, free: ParsedReading[]): ParsedReading[] {
    const mark = ({ lemma, tag }: ParsedReading, value: string): ParsedReading => ({
      lemma,
      tag: tagset.tag(`${tag.text}:${value}`) ?? tag,
    });
    const isPast = ({ tag }: ParsedReading): boolean => tag.text.startsWith('praet:');
    const bound = lookUp(automaton, `${form}em`)
      .flatMap(({ lemma, tags }) => readings(lemma, tags.replaceAll(':pri', ':ter')))
      .filter(isPast);
    const lacks = (list: ParsedReading[], { lemma }: ParsedReading): boolean =>
      !list.some((other) => isPast(other) && other.lemma === lemma);
    return [
      ...free.map((reading) => (isPast(reading) && lacks(bound, reading) ? mark(reading, 'nagl') : reading)),
      ...bound.filter((reading) => lacks(free, reading)).map((reading) => mark(reading, 'agl')),
    ];
  }

  const readingsOf: Dictionary = (form) => {
    if (PUNCTUATION.test(form)) return readings(form, 'interp');
    const found: ParsedReading[] = [];
    for (const { lemma, tags } of lookUp(automaton, form))
      for (const tag of convert(tags)) found.push({ lemma, tag });
    const agglutinate = AGGLUTINATES.get(form);
    if (agglutinate) found.push(...readings('być', agglutinate));
    return form.endsWith('ł') ? withStemMarks(form, found) : found;
  };
  return Object.assign(readingsOf, { accented: (lower: string) => accentedSpellings(automaton, lower) });
}
