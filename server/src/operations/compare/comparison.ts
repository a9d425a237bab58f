import { plural } from '../../base/language';
import { InputReader } from '../../corpus/reader';
import { placeName } from '../../corpus/source';
import type { ComparisonReport, Omission } from '../../metrics/agreement-report';
import type { Tell } from '../../tasks/reporter';
import type { EvaluationHost } from '../evaluate/request';
import { AlignedAnnotations } from './aligned-annotations';
import { Annotation, UNDECIDED } from './annotation';
import { MergePlan } from './disputes';
import { figuresOf } from './figures';
import { checkMergeable, merge, type Merged } from './merge';
import { surveySources, type Sources } from './sources';

export interface ComparisonRequest extends Sources {
  readonly merges?: boolean;
}

export interface Comparison {
  readonly report: ComparisonReport;
  readonly merged?: Merged;
}

const MOST_OMISSIONS_TOLD = 10;

function tellOfOmissions(omissions: readonly Omission[], tell: Tell): void {
  for (const omission of omissions.slice(0, MOST_OMISSIONS_TOLD)) {
    const { file, tokens, lackedBy, text } = omission;
    const message = plural(
      tokens,
      '{1} lacks {0} token from here: {2}',
      '{1} lacks {0} tokens from here: {2}',
      lackedBy,
      text,
    );
    tell(`${placeName(file, omission)}: ${message}`, 'warning');
  }
  const rest = omissions.length - MOST_OMISSIONS_TOLD;
  if (rest > 0)
    tell(
      plural(rest, 'Text is missing in {0} more place.', 'Text is missing in {0} more places.'),
      'warning',
    );
}

/** Reads, aligns and measures. It writes nothing. */
export async function runComparison(
  request: ComparisonRequest,
  { progress, tell }: EvaluationHost,
): Promise<Comparison> {
  const { merges = false, read } = request;
  const sources = await surveySources(request, tell);
  if (merges) checkMergeable(sources[0]);
  const reader = new InputReader(
    sources.flatMap(({ inputs }) => inputs),
    progress,
    tell,
  );
  const annotations: Annotation[] = [];
  for (const source of sources)
    annotations.push(await new Annotation(source).read(reader, tell, merges && source === sources[0]));

  const aligned = new AlignedAnnotations(annotations, tell);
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
  tellOfOmissions(report.omissions, tell);
  return { report, merged: merges ? await merge(annotations[0], plan, read) : undefined };
}
