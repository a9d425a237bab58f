import { InputError } from '../../base/errors';
import { checkBlock } from '../../checks';
import { RuleCheck } from '../../checks/rule-check';
import { ExitStatus } from '../../cli/exit';
import { FindingList, type FindingRecord } from '../../cli/findings';
import { counted, say, tell } from '../../cli/messages';
import type { ModelOptions } from '../../cli/options';
import { withProgress } from '../../cli/progress';
import { InputReader, surveyInputs } from '../../corpus/reader';
import { tagsIn } from '../../corpus/sampling';
import { positionIn, type CorpusSource, type PlacedBlock, type ReadOptions } from '../../corpus/source';
import { admitSource, fitSource } from '../../model/fit';
import type { Model } from '../../model/model';
import { loadModel } from '../../model/model-file';
import { detectTagset } from '../../tagset/detect';
import type { Tagset } from '../../tagset/tagset';
import { openTagset } from '../../tagset/tagset-file';
import { print, refuseToReplaceCorpus } from '../output';
import { RuleReport } from './rule-report';

export interface CheckOptions extends ReadOptions, ModelOptions {
  readonly tagset?: string;
  readonly json?: boolean;
  readonly rules?: readonly string[];
  readonly ruleReport?: string;
}

/** Checks one file, with as much of the model as fits it. */
class FileCheck {
  private readonly model: Model | undefined;
  private readonly tagset: Tagset | undefined;
  private readonly rules: RuleCheck | undefined;
  private sentences = 0;

  constructor(
    private readonly source: CorpusSource,
    model: Model,
    asked: Tagset | undefined,
    private readonly report: RuleReport | undefined,
  ) {
    this.model = asked ? undefined : fitSource(model, source).model;
    this.tagset = asked ?? this.model?.tagset ?? detectTagset(tagsIn(source.sample()));
    const rules = report?.rulesFor(source.name, this.tagset);
    this.rules =
      rules && this.tagset && new RuleCheck(rules, this.tagset, asked === model.tagset ? model : this.model);
    if (!this.model && !asked) {
      const [tagset, skipped] = this.tagset
        ? [`the ${this.tagset.title} tagset`, 'its choices are']
        : ['a tagset that Disamb does not know', 'its tags and choices are'];
      say(
        `note: ${source.name} has ${tagset}, not the starter model's, so ${skipped} not judged. Use -m for that.`,
      );
    }
  }

  findingsIn(placed: PlacedBlock): FindingRecord[] {
    const { source, model, tagset } = this;
    const { sentence, broken } = placed.block;
    if (sentence) this.sentences++;
    const tokens = broken ? undefined : sentence?.tokens;
    const predictions = tokens && model?.predict(tokens, 'review');
    const violations = tokens && this.rules?.violationsIn(tokens, this.report?.count);
    return checkBlock(placed.block, { format: source.format, tagset, predictions, violations }).map(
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

export async function checkFiles(paths: readonly string[], options: CheckOptions): Promise<void> {
  const { rules, ruleReport } = options;
  if (ruleReport !== undefined && !rules) throw new InputError('--rule-report needs --rules.');
  const report = rules && new RuleReport(rules);
  const model = await loadModel(options.model, { dictionaries: options.dictionary });
  const asked = options.tagset === undefined ? undefined : openTagset(options.tagset);

  const inputs = await surveyInputs(paths, options, tell, (source) => {
    // A model that the user named must fit. The starter is only an offer.
    if (options.model !== undefined || (!asked && fitSource(model, source).model))
      admitSource(model, source, tell);
  });
  if (ruleReport !== undefined) {
    const others = [rules, options.model, options.tagset, options.dictionary].flatMap((named) => named ?? []);
    await refuseToReplaceCorpus('report', ruleReport, [...inputs.map(({ path }) => path), ...others]);
  }
  const list = new FindingList(options.json === true);

  async function checkAll(reader: InputReader): Promise<void> {
    for (const input of inputs) {
      const source = await input.open();
      const check = new FileCheck(source, model, asked, report);
      for await (const batch of reader.batchesOf(source)) {
        const lines = batch.flatMap((placed) => check.findingsIn(placed)).map((record) => list.add(record));
        // Set at once, in case the reader of the output stops early.
        if (list.hasErrors) process.exitCode = ExitStatus.errorsFound;
        if (lines.length > 0) await print(lines.join(''));
      }
    }
  }

  try {
    await withProgress('Checking', (progress) => checkAll(new InputReader(inputs, progress, tell)), {
      printsResults: true,
    });
  } finally {
    await print(list.end());
  }
  if (report) say(report.table());
  if (ruleReport !== undefined) await report?.save(ruleReport);
  say(`Checked ${counted(inputs.length, 'file')}: ${list.summary()}.`);
}
