import { plural } from '../../base/language';
import { placeName } from '../../base/wording';
import { CorpusReader } from '../../corpus/reader';
import type { ComparisonReport, Omission } from '../../metrics/agreement-report';
import { Reporter } from '../../tasks/reporter';
import { AlignedAnnotations } from './aligned-annotations';
import { Annotation, UNDECIDED } from './annotation';
import { MergePlan } from './disputes';
import { figuresOf } from './figures';
import { checkMergeable, merge, type Merged } from './merge';
import { surveySources, type ComparisonRequest } from './sources';

export interface Comparison {
  readonly report: ComparisonReport;
  readonly merged?: Merged;
}

const MOST_OMISSIONS_SHOWN = 10;

function warnOfOmissions(omissions: readonly Omission[], reporter: Reporter): void {
  for (const omission of omissions.slice(0, MOST_OMISSIONS_SHOWN)) {
    const { file, tokens, lackedBy, text } = omission;
    const message = plural(
      tokens,
      '{1} lacks {0} token from here: {2}',
      '{1} lacks {0} tokens from here: {2}',
      lackedBy,
      text,
    );
    reporter.warn(`${placeName(file, omission)}: ${message}`);
  }
  const rest = omissions.length - MOST_OMISSIONS_SHOWN;
  if (rest > 0)
    reporter.warn(plural(rest, 'Text is missing in {0} more place.', 'Text is missing in {0} more places.'));
}

/** Reads, aligns and measures. It writes nothing. */
export async function runComparison(request: ComparisonRequest, reporter: Reporter): Promise<Comparison> {
  const { merges = false, read } = request;
  const sources = await surveySources(request, reporter);
  if (merges) checkMergeable(sources[0]);
  const reader = new CorpusReader(
    sources.flatMap(({ inputs }) => inputs),
    reporter,
  );
  const annotations: Annotation[] = [];
  for (const source of sources)
    annotations.push(await new Annotation(source).read(reader, merges && source === sources[0]));

  const aligned = new AlignedAnnotations(annotations, reporter);
  const plan = new MergePlan(aligned);
  const report = {
    annotators: annotations.map(({ source, size, chosen }, annotator) => ({
      name: source.name,
      file: source.path,
      tagset: aligned.tagsets[annotator].title,
      tokens: size,
      decided: chosen.filter((choice) => choice !== UNDECIDED).length,
    })),
    ...figuresOf(aligned),
    outcome: plan.outcome,
    disagreements: plan.disputes.map(({ disagreement }) => disagreement),
    omissions: aligned.omissions(),
  };
  warnOfOmissions(report.omissions, reporter);
  return { report, merged: merges ? await merge(annotations[0], plan, read) : undefined };
}
