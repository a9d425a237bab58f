import { InputError } from '../../base/errors';
import { checkBlock } from '../../checks';
import type { Severity } from '../../checks/finding';
import { RuleCheck } from '../../checks/rule-check';
import type { ColumnKeeper } from '../../columns/keeper';
import { TreebankSurvey } from '../../columns/survey';
import { ownOrPooled, readTreebank, type Treebank } from '../../columns/treebank';
import { withProblems } from '../../corpus/block-stream';
import type { Position } from '../../corpus/position';
import { CorpusReader, surveyInputs } from '../../corpus/reader';
import { tagsIn } from '../../corpus/sampling';
import { IdCheck } from '../../corpus/sentence-ids';
import { positionIn, type CorpusSource, type PlacedBlock } from '../../corpus/source';
import { inFinerLayer } from '../../corpus/tag-layers';
import { keeperOf } from '../../model/column-keeper';
import { admitSource, doubtAbout, fitSource } from '../../model/fit';
import type { Model } from '../../model/model';
import { loadModel, type ModelOptions } from '../../model/model-file';
import { detectTagset } from '../../tagset/detect';
import type { Tagset } from '../../tagset/tagset';
import { openTagset } from '../../tagset/tagset-file';
import { Reporter } from '../../tasks/reporter';
import { listing, type CorpusOptions, type Listing } from '../operation';
import { filesNamedBy, refuseToReplaceCorpus, writeOutput } from '../output';
import { RuleReport, type RuleRecord } from './rule-report';

export interface CheckOptions extends CorpusOptions, ModelOptions {
  /** Checks tags against this tagset, with no model. */
  readonly tagset?: string;
  /** Rule files, or `polish`. */
  readonly rules?: readonly string[];
  /** A file to write the summary's `rules` to, as JSON. */
  readonly ruleReport?: string;
  /** Takes the findings as they come, and is awaited. They are then not kept for the result. */
  readonly onFindings?: (findings: readonly CheckFinding[]) => void | Promise<void>;
}

/** One item of `check --json`. Positions and indices start at 1, and what does not apply is null. */
export interface CheckFinding extends Position {
  readonly file: string;
  readonly sentence: number | null;
  readonly token: number | null;
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly score: number | null;
}

export interface CheckSummary {
  readonly files: number;
  /** How often each rule fired, and was wrong. */
  readonly rules?: readonly RuleRecord[];
}

/** Checks one file, with as much of the model as fits it. */
class FileCheck {
  private readonly model: Model | undefined;
  private readonly tagset: Tagset | undefined;
  private readonly rules: RuleCheck | undefined;
  private readonly keeper: ColumnKeeper | undefined;
  private readonly ids = new IdCheck();
  private sentences = 0;

  constructor(
    private readonly source: CorpusSource,
    model: Model,
    isNamed: boolean,
    asked: Tagset | undefined,
    treebank: Treebank,
    private readonly report: RuleReport | undefined,
    reporter: Reporter,
  ) {
    const fitted = asked ? undefined : fitSource(model, source).model;
    const doubt = fitted && !isNamed ? doubtAbout(model, source) : undefined;
    this.model = doubt === undefined ? fitted : undefined;
    this.tagset = asked ?? this.model?.tagset ?? detectTagset(tagsIn(source.sample()));
    if (!this.model && !asked && !this.tagset) inFinerLayer(source);
    this.keeper = keeperOf(source, treebank, this.tagset, this.model);
    const rules = report?.rulesFor(source.name, this.tagset);
    this.rules =
      rules && this.tagset && new RuleCheck(rules, this.tagset, asked === model.tagset ? model : this.model);
    if (doubt !== undefined) {
      reporter.note(`${source.name}: ${doubt} So its choices are not checked. Use -m for that.`);
    } else if (!this.model && !asked) {
      const [tagset, skipped] = this.tagset
        ? [`the ${this.tagset.title} tagset`, 'its choices are']
        : ['a tagset that Disamb does not know', 'its tags and choices are'];
      reporter.note(
        `${source.name} has ${tagset}, not the starter model's, so ${skipped} not checked. Use -m for that.`,
      );
    }
  }

  findingsIn(placed: PlacedBlock): CheckFinding[] {
    const { source, model, tagset, keeper } = this;
    const { sentence, broken } = placed.block;
    if (sentence) this.sentences++;
    const tokens = broken ? undefined : sentence?.tokens;
    const predictions = tokens && model?.predict(tokens, 'review');
    const violations = tokens && this.rules?.violationsIn(tokens, this.report?.count);
    const block = withProblems(placed.block, this.ids.next(placed.block));
    return checkBlock(block, { format: source.format, tagset, keeper, predictions, violations }).map(
      (finding) => ({
        file: source.name,
        ...positionIn(placed, finding.start),
        sentence: sentence ? this.sentences : null,
        token: finding.token === undefined ? null : finding.token + 1,
        code: finding.code,
        severity: finding.severity,
        message: finding.message,
        score: finding.score ?? null,
      }),
    );
  }
}

/** Lists broken syntax, invalid tags, suspicious choices and undecided tokens. */
export async function checkFiles(
  paths: readonly string[],
  options: CheckOptions,
  reporter: Reporter,
): Promise<Listing<CheckFinding, CheckSummary>> {
  const { rules, ruleReport, onFindings } = options;
  if (ruleReport !== undefined && !rules) throw new InputError('--rule-report needs --rules.');
  const report = rules && new RuleReport(rules, reporter);
  const model = await loadModel(options);
  const asked = options.tagset === undefined ? undefined : openTagset(options.tagset);
  const isNamed = options.model !== undefined;
  const survey = new TreebankSurvey();
  const admit = (source: CorpusSource): void => {
    survey.admit(source);
    // A model that the user named must fit. The default one is used only where it does.
    if (isNamed || (!asked && fitSource(model, source).model && doubtAbout(model, source) === undefined))
      admitSource(model, source, reporter, isNamed);
  };
  const inputs = await surveyInputs(paths, { ...options, admit }, reporter);
  const files = inputs.map(({ path }) => path);
  const read = filesNamedBy(options, rules, report?.imported, options.tagset, files);
  const stamp =
    ruleReport === undefined ? undefined : await refuseToReplaceCorpus('report', ruleReport, read);

  const pooled = await survey.read(options);
  const reader = new CorpusReader(inputs, reporter);
  const kept: CheckFinding[][] = [];
  for (const input of inputs) {
    const source = await input.open();
    const isAlone = inputs.length === 1 || pooled.length === 0 || input.size === undefined;
    const treebank = isAlone ? pooled : ownOrPooled(await readTreebank([input.path], options), pooled);
    const check = new FileCheck(source, model, isNamed, asked, treebank, report, reporter);
    for await (const batch of reader.batchesOf(source)) {
      const findings = batch.flatMap((placed) => check.findingsIn(placed));
      if (onFindings) await onFindings(findings);
      else kept.push(findings);
    }
  }
  const summary = { files: inputs.length, rules: report?.summary() };
  if (ruleReport !== undefined)
    await writeOutput(ruleReport, `${JSON.stringify(summary.rules, null, 2)}\n`, stamp);
  return listing(kept.flat(), summary);
}
