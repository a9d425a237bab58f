// Learns from a treebank how its other columns follow from a word's tag and lemma. Each field is decided by itself,
// from ever narrower evidence: the class or one value of the tag, the whole tag, and then the lemma.
import { addTo, BoundedMap, getOrAdd, groupBy, sum } from '../base/collections';
import { fieldsOf, notationOf } from '../tagset/notation';
import type { Context } from './context';
import { fieldsFrom, UPOS, XPOS, type Fields } from './fields';
import { NOTHING, type ColumnMapper, type Derived } from './mapper';

/**
 * Words that were alike, as a model stores them. `base` is what the mapper underneath gave, and `answer` what the
 * treebank has, both as fields joined by tabs. Evidence counts only where `base` agrees, which keeps what the rules
 * take from the context.
 */
export type ColumnRow = readonly [
  lemma: string,
  tag: string,
  shape: string,
  base: string,
  answer: string,
  count: number,
];

export interface Example {
  readonly context: Context;
  readonly fields: Fields;
}

/** A field's value, empty for none, and whether the tag determines it. */
interface Guess {
  readonly value: string;
  readonly isSure: boolean;
}

/** A tag with a shape of lemma and the base's result: all that decides a word's columns, but for the lemma itself. */
interface Kind {
  readonly tag: string;
  readonly shape: string;
  readonly base: Fields;
}

interface Counted extends Kind {
  readonly answer: Fields;
  readonly count: number;
}

type Counts = ReadonlyMap<string, number>;

/** How reliable the base is taken to be: it takes four words to outweigh it. */
const BASE_RELIABILITY = 0.75;
const SURE = 0.85;
/** With no base, a value that is less reliable than this is worse than none. */
const LEAST_RELIABILITY = 0.4;
/** A place that is wrong on a few words in a hundred must lose to the one that truly holds the value. */
const ACCURACY_POWER = 4;
/** The least share of its class at which a pair of UPOS and XPOS is taken to be meant. */
const USUAL = 0.003;
/** One word against the base or a sure guess may be a slip, so it takes two. */
const [SURE_WEIGHT, UNSURE_WEIGHT] = [1.5, 0.5];

const shapeOf = (lemma: string): string => (/^\p{Lu}/u.test(lemma) ? 'A' : /\d/.test(lemma) ? '9' : 'a');
const joined = (fields: Fields): string => [...fields.values()].sort().join('\t');
const parts = new BoundedMap<string, string[]>(20_000);
const partsOf = (tag: string): string[] => getOrAdd(parts, tag, () => fieldsOf(tag, notationOf([tag])));

function commonest(counts: Counts): [value: string, count: number] {
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), ['', 0]);
}

/** The share of a value, discounted where there are few words. */
function reliability(counts: Counts, value: string): number {
  return (counts.get(value) ?? 0) / (sum([...counts.values()]) + 1);
}

function refined(guess: Guess, counts: Counts, { base }: Kind): Guess {
  const [rival, count] = commonest(counts);
  const kept = (counts.get(guess.value) ?? 0) + (guess.isSure || base.size > 0 ? SURE_WEIGHT : UNSURE_WEIGHT);
  if (count > kept) return { value: rival, isSure: reliability(counts, rival) >= SURE };
  const others = sum([...counts.values()]) - (counts.get(guess.value) ?? 0);
  const isContested = others > 1 && others > (1 - SURE) * (kept + others);
  return {
    value: guess.value,
    isSure: !isContested && (guess.isSure || reliability(counts, guess.value) >= SURE),
  };
}

function merged(rows: Iterable<ColumnRow>): ColumnRow[] {
  const groups = groupBy(rows, (row) => row.slice(0, 5).join('\n'));
  return [...groups.values()].map((group) => {
    const [lemma, tag, shape, base, answer] = group[0];
    return [lemma, tag, shape, base, answer, sum(group.map((row) => row[5]))];
  });
}

export function countColumns(examples: Iterable<Example>, base?: ColumnMapper): ColumnRow[] {
  const texts = new WeakMap<Fields, string>();
  const text = (fields: Fields): string => getOrAdd(texts, fields, joined);
  function* rows(): Generator<ColumnRow> {
    for (const { context, fields } of examples) {
      const { lemma = '', tag = '' } = context(0) ?? {};
      yield [lemma, tag, shapeOf(lemma), text((base?.(context) ?? NOTHING).fields), text(fields), 1];
    }
  }
  return merged(rows());
}

export class LearnedColumns {
  private readonly byEvidence = new Map<string, Counted[]>();
  private readonly byLemma: ReadonlyMap<string, readonly ColumnRow[]>;
  private readonly parsed = new Map<string, Fields>();
  private readonly counts = new Map<string, Counts>();
  private readonly accuracies = new Map<string, number>();
  private readonly usual = new Map<string, Set<string>>();
  private readonly names = new Map<string, string[]>();
  private readonly guesses = new BoundedMap<string, Guess>(200_000);
  private readonly results = new WeakMap<Derived, Map<string, Derived>>();

  constructor(
    private readonly rows: readonly ColumnRow[],
    private readonly base?: ColumnMapper,
  ) {
    this.byLemma = groupBy(rows, ([lemma]) => lemma);
    for (const row of merged(rows.map(withoutLemma))) {
      const counted = this.countedOf(row);
      const { broad, narrow } = evidenceFor(counted);
      for (const key of [...broad, ...narrow]) getOrAdd(this.byEvidence, key, () => []).push(counted);
    }
  }

  readonly mapper: ColumnMapper = (context) => {
    const base = this.base?.(context) ?? NOTHING;
    const { lemma = '', tag = '' } = context(0) ?? {};
    const [shape, seen] = [shapeOf(lemma), lemma !== '' && this.byLemma.has(lemma) ? lemma : ''];
    const known = getOrAdd(this.results, base, () => new BoundedMap<string, Derived>(50_000));
    return getOrAdd(known, `${tag}\t${shape}\t${seen}`, () =>
      this.derive({ tag, shape, base: base.fields }, base, seen),
    );
  };

  /** The same rows, less the lemmas that are no exception. That is most of them. */
  prunedRows(): ColumnRow[] {
    const isUsual = (row: ColumnRow): boolean => {
      const kind = this.countedOf(row);
      return joined(this.derive(kind, { fields: kind.base, sure: NOTHING.sure }, '').fields) === row[4];
    };
    const usual = new Set(
      [...this.byLemma].filter(([, rows]) => rows.every(isUsual)).map(([lemma]) => lemma),
    );
    return merged(this.rows.map((row) => (usual.has(row[0]) ? withoutLemma(row) : row)));
  }

  private countedOf([, tag, shape, base, answer, count]: ColumnRow): Counted {
    const parse = (text: string): Fields => getOrAdd(this.parsed, text, () => fieldsFrom(text.split('\t')));
    return { tag, shape, base: parse(base), answer: parse(answer), count };
  }

  private derive(kind: Kind, base: Derived, lemma: string): Derived {
    const [className] = partsOf(kind.tag);
    const inClass = this.byEvidence.get(className);
    if (!inClass) return base;
    const seen = getOrAdd(this.names, className, () => [
      ...new Set(inClass.flatMap(({ answer }) => [...answer.keys()])),
    ]);
    const ofLemma = (lemma === '' ? [] : (this.byLemma.get(lemma) ?? []))
      .filter(([, tag]) => partsOf(tag)[0] === className)
      .map((row) => this.countedOf(row));

    const [fields, sure] = [new Map<string, string>(), new Set<string>()];
    // UPOS comes first, since it decides which features a word has.
    for (const name of new Set([UPOS, ...kind.base.keys(), ...seen])) {
      const upos = fields.get(UPOS);
      const general = this.guess(kind, name, upos, base.sure.has(name));
      const alike = ofLemma.filter(
        (row) =>
          (!upos || row.answer.get(UPOS) === upos) &&
          this.guess(row, name, upos, base.sure.has(name)).value === general.value,
      );
      const { value, isSure } = refined(general, countValues(alike, name), kind);
      if (value !== '') fields.set(name, value);
      // What the base only guesses, as from the context, no number of words makes sure.
      if (isSure && (base.sure.has(name) || !kind.base.has(name))) sure.add(name);
    }
    return { fields, sure, usual: getOrAdd(this.usual, className, () => usualIn(inClass)) };
  }

  private guess(kind: Kind, name: string, upos: string | undefined, isBaseSure: boolean): Guess {
    const given = kind.base.get(name);
    const condition = `\n${name}\n${given}\n${upos}`;
    return getOrAdd(this.guesses, `${kind.tag}\t${kind.shape}${condition}\n${isBaseSure}`, () => {
      const holds = (row: Counted): boolean =>
        row.base.get(name) === given && (!upos || row.answer.get(UPOS) === upos);
      const countsFor = (key: string): Counts =>
        getOrAdd(this.counts, key + condition, () =>
          countValues(this.byEvidence.get(key)?.filter(holds) ?? [], name),
        );
      const { broad, narrow } = evidenceFor(kind);
      const inClass = this.byEvidence.get(broad[0]) ?? [];
      let [value, best] = [
        given ?? '',
        kind.base.size > 0 ? BASE_RELIABILITY : name === UPOS ? 0 : LEAST_RELIABILITY,
      ];
      for (const [place, key] of broad.entries()) {
        const [rival] = commonest(countsFor(key));
        const share = reliability(countsFor(key), rival);
        if (share <= best) continue;
        // A value may go with a field by chance, so the other values in its place must tell the field too.
        const accuracy = getOrAdd(this.accuracies, `${broad[0]}	${place}${condition}`, () =>
          accuracyBy(inClass.filter(holds), place, name),
        );
        const score = share * accuracy ** ACCURACY_POWER;
        if (score > best) [value, best] = [rival, score];
      }
      const isSure = best >= SURE || (isBaseSure && value === given);
      return narrow.map(countsFor).reduce((guess, counts) => refined(guess, counts, kind), { value, isSure });
    });
  }
}

function withoutLemma([, tag, shape, base, answer, count]: ColumnRow): ColumnRow {
  return ['', tag, shape, base, answer, count];
}

function countValues(rows: readonly Counted[], name: string): Counts {
  const counts = new Map<string, number>();
  for (const { answer, count } of rows) addTo(counts, answer.get(name) ?? '', count);
  return counts;
}

function usualIn(rows: readonly Counted[]): Set<string> {
  const least = Math.max(2, USUAL * sum(rows.map(({ count }) => count)));
  const counts = [UPOS, XPOS].flatMap((name) => [...countValues(rows, name)]);
  return new Set(counts.filter(([, count]) => count >= least).map(([value]) => value));
}

/** The share of words whose field follows from the value at this place in their tag. */
function accuracyBy(rows: readonly Counted[], place: number, name: string): number {
  const groups = [...groupBy(rows, ({ tag }) => partsOf(tag)[place]).values()];
  return (
    sum(groups.map((group) => commonest(countValues(group, name))[1])) / sum(rows.map(({ count }) => count))
  );
}

/** The keys of the groups of words that bear on a kind. The class comes first. */
function evidenceFor({ tag, shape }: Kind): { broad: string[]; narrow: string[] } {
  const [className, ...values] = partsOf(tag);
  // A single letter means something only in its place.
  const ofValues = values.map(
    (value, place) => `${className}\t${value.length > 1 ? value : `${place} ${value}`}`,
  );
  return { broad: [className, ...ofValues], narrow: [`\t${tag}`, `\t${tag}\t${shape}`] };
}
