import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { indexOfStart } from '../../base/binary-search';
import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import { Reporter } from '../../tasks/reporter';
import type { TimeSlicer } from '../../tasks/time-slicer';
import { frequenciesIn } from './frequencies';
import { hitOf } from './hits';
import { written } from './listings';
import { checkName } from './names';
import { FilePlan, type FoundInFile } from './plan';
import type { TagScheme } from './schemes';
import type { Editors } from './texts';
import { checkedChange } from './token-change';
import type { BulkChange, CsvSeparator, FileEdits, Frequency, Hit, ListedHit } from './views';

const MAX_CHANGED_HITS = 100_000;
/** A row of the concordance has no room for more of a long match. */
const MOST_TOKENS_LISTED = 30;

function abridged(hit: Hit): Hit {
  if (hit.tokens.length <= MOST_TOKENS_LISTED) return hit;
  const tokens = hit.tokens.filter(({ marked }, index) => marked || index < MOST_TOKENS_LISTED);
  return { ...hit, tokens, match: `${hit.match.slice(0, 10 * MOST_TOKENS_LISTED)}…` };
}

/** The hits of one search, numbered from 0 through all its files, and what is made of them. */
export class Results {
  /** [file] the number of its first hit. One more entry ends the last. */
  private readonly starts = [0];
  private readonly tables = new Map<string, Promise<Frequency[]>>();
  /** [file] */
  private plans: readonly FilePlan[] | undefined;

  /** Each file has a match. */
  constructor(
    private readonly files: readonly FoundInFile[],
    private readonly schemes: readonly TagScheme[],
    private readonly hasMark: boolean,
  ) {
    for (const { matches } of files) this.starts.push(this.count + matches.length);
  }

  get count(): number {
    return this.starts[this.starts.length - 1];
  }

  hits(from: number, count: number): ListedHit[] {
    const hits: ListedHit[] = [];
    for (let hit = Math.max(from, 0); hit < Math.min(from + count, this.count); hit++) {
      const [file, own] = this.locate(hit);
      const found = this.files[file];
      hits.push({ ...abridged(hitOf(found, found.matches[own])), change: this.plans?.[file].changes[own] });
    }
    return hits;
  }

  frequencies(by: string): Promise<Frequency[]> {
    checkName(by, this.schemes);
    return getOrAdd(this.tables, by, () => frequenciesIn(this.files, by));
  }

  /** The concordance, or with `by` a frequency table, as CSV. */
  async *csv(by: string | undefined, separator: CsvSeparator, slicer: TimeSlicer): AsyncIterable<string> {
    if (by !== undefined) checkName(by, this.schemes);
    for await (const chunk of written(this.files, { to: 'csv', by, separator })) {
      yield chunk;
      await slicer.rest();
    }
  }

  /** Gives the hits that can be changed. */
  async preview(asked: BulkChange, editors: Editors, reporter: Reporter): Promise<number[]> {
    this.plans = undefined;
    if (this.count > MAX_CHANGED_HITS)
      throw new InputError(t('One change takes no more than the limit of 100,000 hits. Narrow the query.'));
    const isAmbiguous = ({ matches }: FoundInFile): boolean =>
      matches.every(({ first, last }) => first !== last);
    if (!this.hasMark && this.count > 0 && this.files.every(isAmbiguous))
      throw new InputError(t('Put @ before the token to change, as in [pos=prep] @[pos=subst].'));
    const change = checkedChange(asked, this.schemes);
    const plans: FilePlan[] = [];
    for (const found of this.files) {
      const [share, stage] = [1 / this.files.length, t('Reading {0}', basename(found.text.file))];
      plans.push(
        await FilePlan.of(found, change, editors, reporter.part(plans.length * share, share, stage)),
      );
    }
    this.plans = plans;
    return plans.flatMap(({ changes }, file) =>
      changes.flatMap((planned, own) => ('chosen' in planned ? this.starts[file] + own : [])),
    );
  }

  /** The previewed edits for these hits. Throws if any of their files has changed since. */
  async edits(hits: readonly number[], editors: Editors): Promise<FileEdits[]> {
    const { plans } = this;
    if (!plans) throw new InputError(t('Preview the change first.'));
    const byPlan = new Map<FilePlan, number[]>();
    for (const hit of [...new Set(hits)].sort((a, b) => a - b)) {
      const [file, own] = this.locate(hit);
      if (plans[file]) getOrAdd(byPlan, plans[file], () => []).push(own);
    }
    const files: FileEdits[] = [];
    for (const [plan, own] of byPlan) {
      const file = plan.editsFor(own);
      if (file.edits.length === 0) continue;
      if (!(await plan.isCurrent(editors))) {
        throw new InputError(
          t('{0} has changed since the preview, so no file was changed. Preview again.', basename(plan.path)),
        );
      }
      files.push(file);
    }
    return files;
  }

  private locate(hit: number): [file: number, own: number] {
    const file = indexOfStart(this.starts, hit);
    return [file, hit - this.starts[file]];
  }
}
