import { addTo, getOrAdd } from '../../base/collections';
import { expandDots } from '../../tagset/dotted';
import { tokensIn, UNMARKED, type Match } from './matcher';
import { categoryNamed } from './names';
import type { Found } from './searcher';
import { fieldNamed } from './syntax';
import type { Frequency } from './views';
import type { Vocabulary } from './vocabulary';

/** Stands for a token with no choice, or without the attribute. */
const NONE = '_';

/** Gives what the tokens of a type have chosen for a field or an attribute. */
function valuesBy(name: string, { text: { vocabulary }, scheme }: Found): (type: number) => string {
  const field = fieldNamed(name);
  if (field === 'form') return (type) => vocabulary.form(type).normalize();
  const category = categoryNamed(scheme, name);
  const inTag = (tag: string): string[] => (field === 'tag' ? [tag] : (category?.valuesIn(tag) ?? []));
  return (type) => {
    const values = vocabulary
      .readingsOf(type)
      .filter(({ chosen }) => chosen)
      .flatMap(({ lemma, tag }) => (field === 'lemma' ? lemma.normalize() : expandDots(tag).flatMap(inTag)));
    return [...new Set(values)].sort().join('|') || NONE;
  };
}

/** Spells a field or an attribute of matches. */
export class Labels {
  /** [type] */
  private readonly known = new WeakMap<Vocabulary, Map<number, string>>();

  constructor(private readonly name: string) {}

  /** Labels the marked token if there is one, and else the whole match. */
  in(found: Found): (match: Match) => string {
    const { vocabulary, types } = found.text;
    const known = getOrAdd(this.known, vocabulary, () => new Map<number, string>());
    const valueOf = valuesBy(this.name, found);
    const labelOf = (token: number): string => getOrAdd(known, types[token], valueOf);
    return (match) => {
      if (match.marked !== UNMARKED) return labelOf(match.marked);
      return match.first === match.last ? labelOf(match.first) : tokensIn(match).map(labelOf).join(' ');
    };
  }
}

/** How often the matches have each value: the commonest first, and then by the alphabet. */
export async function frequenciesIn(
  results: AsyncIterable<Found> | Iterable<Found>,
  by: string,
): Promise<Frequency[]> {
  const [counts, labels] = [new Map<string, number>(), new Labels(by)];
  for await (const found of results) {
    const labelOf = labels.in(found);
    for (const match of found.matches) addTo(counts, labelOf(match));
  }
  const { compare } = new Intl.Collator('pl');
  return Array.from(counts, ([value, count]) => ({ value, count })).sort(
    (a, b) => b.count - a.count || compare(a.value, b.value),
  );
}
