import { t } from '@vscode/l10n';
import { groupBy, sum } from '../../base/collections';
import type { ReadOptions } from '../../corpus/identify';
import { formKey, isDecided } from '../../corpus/token';
import { loadModel } from '../../model/model-file';
import type { RuleSet } from '../../rules';
import { RuleLibrary } from '../../rules/library';
import { Reporter } from '../../tasks/reporter';
import type { CorpusOptions } from '../operation';
import { compareColumns } from './columns';
import { compareContexts } from './contexts';
import { Evidence } from './evidence';
import { examine, invalidReadings } from './examine';
import type { TrackedFinding } from './finding';
import { compareLemmas } from './lemmas';
import { markOn, MarkSet, type Mark } from './marks';
import { examineFiles } from './models';
import { rank } from './ranking';
import { compareLists } from './reading-lists';
import { readAuditedFiles, tokenOf, type AuditedFile, type Occurrence } from './sentences';

export interface AuditOptions extends CorpusOptions {
  /** A model that was not trained on the files: a path, or `starter`. Without one, the files are cross-validated. */
  readonly model?: string;
  readonly dictionary?: readonly string[];
  /** Rule files, or `polish`. */
  readonly rules?: readonly string[];
  /** Keeps only this many of the likeliest errors. */
  readonly limit?: number;
}

export interface AuditSummary {
  readonly files: number;
  readonly tokens: number;
  /** How many findings there were before the limit. */
  readonly found: number;
  /** How many more were left out as marked correct. */
  readonly marked: number;
}

export interface AuditRequest extends AuditOptions, ReadOptions {
  readonly files: readonly string[];
  readonly marks: readonly Mark[];
}

/** The share of the progress bar that reading takes. */
const READING = 0.1;

function countTokens(files: readonly AuditedFile[]): number {
  return sum(files.flatMap(({ sentences }) => sentences.map(({ path }) => path.length)));
}

/** A token with an invalid tag has its finding, and would only set a bad example. */
function* validTokens(files: readonly AuditedFile[]): Generator<Occurrence> {
  for (const { sentences, tagset } of files) {
    for (const sentence of sentences) {
      for (const [step, token] of sentence.onPath.entries())
        if (invalidReadings(token, tagset).length === 0) yield { sentence, step };
    }
  }
}

function compareTokens(files: readonly AuditedFile[], evidence: Evidence): void {
  const isDecidedAt = (at: Occurrence): boolean => isDecided(tokenOf(at));
  for (const alike of groupBy(validTokens(files), (at) => formKey(tokenOf(at).form)).values()) {
    if (alike.length < 2) continue;
    compareContexts(alike.filter(isDecidedAt), evidence);
    for (const spelledAlike of groupBy(alike, (at) => tokenOf(at).form.normalize()).values()) {
      compareLemmas(spelledAlike.filter(isDecidedAt), evidence);
      compareLists(spelledAlike, evidence);
    }
  }
  const withColumns = files.filter(({ columnUse }) => columnUse.upos);
  for (const own of groupBy(withColumns, ({ isUniversal }) => isUniversal).values())
    compareColumns(own, [...validTokens(own)].filter(isDecidedAt), evidence);
}

function rulesFor(
  [{ name, tagset }]: readonly AuditedFile[],
  library: RuleLibrary,
  reporter: Reporter,
): RuleSet | undefined {
  if (!tagset) reporter.warn(t('{0} has a tagset that Disamb does not know, so no rules are checked.', name));
  const rules = tagset && library.rulesFor(tagset);
  for (const warning of rules?.warnings ?? []) reporter.warn(warning);
  return rules;
}

export async function runAudit(
  request: AuditRequest,
  reporter: Reporter,
): Promise<AuditSummary & { findings: TrackedFinding[] }> {
  const library = request.rules?.length ? new RuleLibrary(request.rules) : undefined;
  const model = request.model === undefined ? undefined : await loadModel(request);
  const reading = reporter.part(0, READING, t('Reading the corpus'));
  const files = await readAuditedFiles(request.files, request, model, reading);
  const tokens = countTokens(files);

  const evidence = new Evidence();
  // Tags of different tagsets can be neither compared nor learned together.
  const byTagset = [...groupBy(files, ({ tagset }) => tagset).values()];
  // Rules with errors are refused now, and not after some files have been examined.
  const groups = byTagset.map((own) => ({ own, rules: library && rulesFor(own, library, reporter) }));
  let done = READING;
  for (const { own, rules } of groups) {
    const share = ((1 - READING) * countTokens(own)) / Math.max(tokens, 1);
    await examineFiles(
      own,
      (part, unbiased) => examine(part, unbiased, rules, evidence),
      reporter.part(done, share),
    );
    compareTokens(own, evidence);
    done += share;
  }

  const marks = new MarkSet(request.marks);
  const all = rank(evidence.signals, files);
  const open = all.filter(
    ({ finding, fingerprint, token }) => !marks.has(markOn(finding.code, fingerprint, token)),
  );
  return {
    findings: open.slice(0, request.limit),
    found: open.length,
    marked: all.length - open.length,
    files: request.files.length,
    tokens,
  };
}
