// Finds the words of a treebank whose other columns do not go with their reading.
import { t } from '@vscode/l10n';
import { addTo, groupBy } from '../../base/collections';
import { describeDifferences } from '../../checks/inconsistent-columns';
import { columnsFrom, fieldsIn, UPOS, valueOf } from '../../columns/fields';
import type { ColumnKeeper, Difference } from '../../columns/keeper';
import { treebankSentence } from '../../columns/treebank';
import type { Columns } from '../../corpus/token';
import { keeperFor } from '../../model/column-keeper';
import { probabilityOf, type Evidence, type Signal } from './evidence';
import { tokenOf, type AuditedFile, type Occurrence } from './sentences';
import type { TokenFix } from './views';

/** The log odds of an error where the word's way is as common as the implied one, for its lemma or only for its tag. */
const TIE = { lemma: -2, tag: -4 };
const PER_LEAD = 0.7;
const CONTRADICTION = 4;
const LEAST_SCORE = 0.1;
/** This bounds the time that learning takes. */
const MOST_SENTENCES = 20_000;

interface Weighed extends Difference {
  readonly score: number;
  /** Of the words that it was compared with, how many have the implied value. */
  readonly usual: number;
  readonly among: keyof typeof TIE;
}

/** How many words have each field, among those of one tag, and of one lemma and tag. */
class FieldCounts {
  private readonly counts = new Map<string, number>();

  add(at: Occurrence): void {
    const { columns } = tokenOf(at);
    if (!columns?.upos || !columns.xpos) return;
    for (const group of Object.values(groupsOf(at))) {
      addTo(this.counts, group);
      for (const key of [...fieldsIn(columns)].flat()) addTo(this.counts, `${group}\n${key}`);
    }
  }

  weigh(at: Occurrence, difference: Difference): Weighed {
    const { name, has, implied, contradicts } = difference;
    const groups = groupsOf(at);
    const among = this.count(groups.lemma, name, implied) > 0 ? 'lemma' : 'tag';
    const [own, usual] = [has, implied].map((field) => this.count(groups[among], name, field));
    const lead = Math.log(Math.max(usual, 1) / Math.max(own, 1));
    const logOdds = contradicts ? CONTRADICTION + PER_LEAD * lead : TIE[among] + PER_LEAD * lead;
    return { ...difference, usual, among, score: probabilityOf(logOdds) };
  }

  /** An empty `field` counts the words that have none of that name. */
  private count(group: string, name: string, field: string): number {
    const of = (key: string): number => this.counts.get(key) ?? 0;
    return field === '' ? of(group) - of(`${group}\n${name}`) : of(`${group}\n${field}`);
  }
}

function groupsOf(at: Occurrence): Record<keyof typeof TIE, string> {
  const [{ lemma, tag }] = tokenOf(at).readings;
  return { lemma: `${tag}\t${lemma}`, tag };
}

function corrected(columns: Columns, differences: readonly Difference[]): Columns {
  const fields = fieldsIn(columns);
  let { miscCase } = columns;
  for (const { name, has, implied } of differences) {
    if (has !== (fields.get(name) ?? '')) miscCase = valueOf(implied);
    else if (implied === '') fields.delete(name);
    else fields.set(name, implied);
  }
  return { ...columnsFrom(fields), miscCase };
}

/** Where another reading has been proposed and the columns go with that, it is the reading that is wrong. */
function agreeingFix(at: Occurrence, signals: readonly Signal[], keeper: ColumnKeeper): TokenFix | undefined {
  const { sentence, step } = at;
  const agrees = ({ step: own, fix }: Signal): boolean => {
    if (own !== step || fix?.kind !== 'choose') return false;
    const token = { ...tokenOf(at), readings: [{ ...fix.reading, chosen: true }] };
    return keeper.differences(sentence.onPath.with(step, token), step).every((one) => !one.contradicts);
  };
  return signals.find(agrees)?.fix;
}

function messageOf(tag: string, differences: readonly Weighed[]): string {
  const { usual, among } = differences.reduce((best, one) => (one.score > best.score ? one : best));
  const what = describeDifferences(tag, differences);
  if (usual === 0) return what;
  const why =
    among === 'lemma'
      ? t('Words with this lemma and tag that have it so: {0}.', usual)
      : t('Words with this tag that have it so: {0}.', usual);
  return `${what} ${why}`;
}

/** The files share a tagset and a layer. It comes after the other comparisons, whose fixes it may take over. */
export function compareColumns(
  files: readonly AuditedFile[],
  decided: readonly Occurrence[],
  evidence: Evidence,
): void {
  const [{ isUniversal, tagset, model }] = files;
  const sample = files
    .flatMap(({ sentences }) => sentences)
    .filter(({ onPath }) => onPath.some(({ columns }) => columns));
  const treebank = sample
    .slice(0, MOST_SENTENCES)
    .map(({ onPath }) => treebankSentence(onPath, isUniversal) ?? []);
  if (treebank.every(({ length }) => length === 0)) return;

  const counts = new FieldCounts();
  for (const at of decided) counts.add(at);
  const signals = groupBy(evidence.signals, ({ sentence }) => sentence);
  for (const [file, own] of groupBy(decided, ({ sentence }) => sentence.file)) {
    const keeper = keeperFor(treebank, { isUniversal, use: file.columnUse, tagset, model });
    for (const at of own) {
      const all = keeper.differences(at.sentence.onPath, at.step).map((one) => counts.weigh(at, one));
      const likely = all.filter(({ score }) => score >= LEAST_SCORE);
      const { columns, readings } = tokenOf(at);
      if (!columns || likely.length === 0) continue;
      // Another part of speech brings its own features.
      const wrong = likely.some(({ name }) => name === UPOS) ? all : likely;
      const contradicts = likely.some((one) => one.contradicts);
      const other = contradicts ? agreeingFix(at, signals.get(at.sentence) ?? [], keeper) : undefined;
      evidence.add(at, {
        code: contradicts ? 'inconsistent-columns' : 'unusual-columns',
        message: messageOf(readings[0].tag, wrong),
        score: Math.max(...likely.map(({ score }) => score)),
        fix: other ?? { kind: 'columns', old: columns, columns: corrected(columns, wrong) },
      });
    }
  }
}
