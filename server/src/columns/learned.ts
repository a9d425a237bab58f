// Learns from a treebank how its other columns follow from a word's tag and lemma. Each field is decided by itself,
// from ever narrower evidence: the class or one value of the tag, the whole tag, and then the lemma.
import { addTo, BoundedMap, getOrAdd, groupBy, sum } from '../base/collections';
import { fieldsOf, notationOf } from '../tagset/notation';
import type { Context } from './context';
import { fieldsFrom, UPOS, type Fields } from './fields';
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
const SURE = 0.9;
/** One word against a sure guess may be a slip, so it takes two. */
const [SURE_WEIGHT, UNSURE_WEIGHT] = [1.5, 0.5];

const shapeOf = (lemma: string): string => (/^\p{Lu}/u.test(lemma) ? 'A' : /\d/.test(lemma) ? '9' : 'a');
const joined = (fields: Fields): string => [...fields.values()].sort().join('\t');
const partsOf = (tag: string): string[] => fieldsOf(tag, notationOf([tag]));

function commonest(counts: Counts): [value: string, count: number] {
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), ['', 0]);
}

/** The share of a value, discounted where there are few words. */
function reliability(counts: Counts, value: string): number {
  return (counts.get(value) ?? 0) / (sum([...counts.values()]) + 1);
}

function refined(guess: Guess, counts: Counts): Guess {
  const [rival, count] = commonest(counts);
  const kept = (counts.get(guess.value) ?? 0) + (guess.isSure ? SURE_WEIGHT : UNSURE_WEIGHT);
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
      const { value, isSure } = refined(general, countValues(alike, name));
      if (value !== '') fields.set(name, value);
      if (isSure) sure.add(name);
    }
    return { fields, sure };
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
      // With no base, a wrong value is worse than none.
      let [value, best] = [given ?? '', kind.base.size > 0 ? BASE_RELIABILITY : name === UPOS ? 0 : 0.4];
      for (const counts of broad.map(countsFor)) {
        const [rival] = commonest(counts);
        if (reliability(counts, rival) > best) [value, best] = [rival, reliability(counts, rival)];
      }
      const isSure = best >= SURE || (isBaseSure && value === given);
      return narrow.map(countsFor).reduce(refined, { value, isSure });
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

/** The keys of the groups of words that bear on a kind. The class comes first. */
function evidenceFor({ tag, shape }: Kind): { broad: string[]; narrow: string[] } {
  const [className, ...values] = partsOf(tag);
  // A single letter means something only in its place.
  const ofValues = values.map(
    (value, place) => `${className}\t${value.length > 1 ? value : `${place} ${value}`}`,
  );
  return { broad: [className, ...ofValues], narrow: [`\t${tag}`, `\t${tag}\t${shape}`] };
}
