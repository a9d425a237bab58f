import { t } from '@vscode/l10n';
import { interfaceLanguage } from '../../../common/language';
import { BoundedMap, detached, getOrAdd } from '../base/collections';
import { glossOf } from '../tagset/definition';
import type { Tagset } from '../tagset/tagset';
import type { AttributeScore, Mistake } from './report';
import { Score } from './score';

export const MISTAKES_IN_CELL = 50;
const CLASS = 'class';
const NO_VALUE = '';
const CACHED_TAGS = 20_000;

/** The class and each value of a tag, by attribute. A tag outside the tagset has just its class. */
interface Parts {
  readonly isValid: boolean;
  readonly values: ReadonlyMap<string, string>;
}

interface Cell {
  count: number;
  readonly mistakes: number[];
}

interface Matrix {
  readonly score: Score;
  /** By the gold value, and then by the predicted one. */
  readonly cells: Map<string, Map<string, Cell>>;
}

function parse(text: string, tagset: Tagset): Parts {
  const tag = tagset.tag(text);
  const parts = tag
    ? tagset.describe(tag)
    : [{ attribute: CLASS, value: detached(tagset.classNameIn(text)) }];
  return {
    isValid: tag !== undefined,
    values: new Map(parts.map(({ attribute, value }) => [attribute, value])),
  };
}

/** The items in the order of `known`, and then those that it lacks. */
function inOrder(items: Iterable<string>, known: readonly string[]): string[] {
  const present = new Set(items);
  return [...new Set([...known, ...[...present].sort()])].filter((item) => present.has(item));
}

/** A confusion matrix for each attribute, with a few example tokens for each kind of error. */
export class ConfusionTally {
  readonly mistakes: Mistake[] = [];
  private readonly matrices = new Map<string, Matrix>();
  /** A model may be mapped to another tagset for some of the files. */
  private readonly parsed = new Map<Tagset, Map<string, Parts>>();

  /** Of several gold tags, the one to compare an answer with: the most like it, by class first. */
  nearest(gold: readonly string[], predicted: string, tagset: Tagset): string {
    if (gold.length === 1) return gold[0];
    if (gold.includes(predicted)) return predicted;
    const { values } = this.partsOf(predicted, tagset);
    const likeness = (tag: string): number =>
      [...this.partsOf(tag, tagset).values]
        .filter(([attribute, value]) => values.get(attribute) === value)
        .reduce((total, [attribute]) => total + (attribute === CLASS ? values.size : 1), 0);
    return gold.reduce((best, tag) => (likeness(tag) > likeness(best) ? tag : best));
  }

  /** `predicted` is empty where there was no answer. */
  add(gold: string, predicted: string, tagset: Tagset, fold: number, describe: () => Mistake): void {
    const [wanted, given] = [this.partsOf(gold, tagset), this.partsOf(predicted, tagset)];
    let mistake: number | undefined;
    const count = (attribute: string): void => {
      const right = wanted.values.get(attribute) ?? NO_VALUE;
      const found = given.values.get(attribute) ?? NO_VALUE;
      const { score, cells } = getOrAdd(this.matrices, attribute, () => ({
        score: new Score(),
        cells: new Map(),
      }));
      if (wanted.values.has(attribute)) score.add(right === found, fold);
      const row = getOrAdd(cells, right, () => new Map<string, Cell>());
      const cell = getOrAdd<string, Cell>(row, found, () => ({ count: 0, mistakes: [] }));
      if (++cell.count <= MISTAKES_IN_CELL && right !== found)
        cell.mistakes.push((mistake ??= this.mistakes.push(describe()) - 1));
    };
    for (const attribute of wanted.values.keys()) count(attribute);
    if (!wanted.isValid) return;
    for (const attribute of given.values.keys()) if (!wanted.values.has(attribute)) count(attribute);
  }

  report(): AttributeScore[] {
    const tagsets = [...this.parsed.keys()];
    const definitions = tagsets.flatMap(({ attributes }) => attributes);
    const names = inOrder(this.matrices.keys(), [CLASS, ...definitions.map(({ name }) => name)]);
    return names.map((attribute) => {
      const { score, cells } = this.matrices.get(attribute) as Matrix;
      const own = definitions.filter(({ name }) => name === attribute);
      const terms =
        attribute === CLASS
          ? tagsets.flatMap(({ definition }) => definition.classes)
          : own.flatMap(({ values }) => values);
      const confusion = [...cells].flatMap(([gold, row]) =>
        [...row].map(([predicted, { count, mistakes }]) =>
          gold === predicted ? { gold, predicted, count } : { gold, predicted, count, mistakes },
        ),
      );
      return {
        attribute,
        title:
          attribute === CLASS ? t('class') : glossOf(own.at(0) ?? { name: attribute }, interfaceLanguage()),
        ...score.measure,
        values: inOrder(
          confusion.flatMap(({ gold, predicted }) => [gold, predicted]),
          [...terms.map(({ name }) => name), NO_VALUE],
        ),
        confusion: confusion.sort((a, b) => b.count - a.count),
      };
    });
  }

  private partsOf(tag: string, tagset: Tagset): Parts {
    const known = getOrAdd(this.parsed, tagset, () => new BoundedMap<string, Parts>(CACHED_TAGS));
    return known.get(tag) ?? getOrAdd(known, detached(tag), (text) => parse(text, tagset));
  }
}
