import { getOrAdd } from '../../base/collections';
import { runningText } from '../../corpus/lattice-paths';
import { fingerprintOf } from '../../workspace/fingerprint';
import type { Signal } from './evidence';
import { SEVERITY_OF, subjectOf, type TrackedFinding } from './finding';
import { titleOf } from './fix';
import { positionOf, tokenOf, type AuditedFile, type AuditedSentence, type Occurrence } from './sentences';

const CONTEXT_TOKENS = 3;

/** Signals that weigh the model's opinion count as one, and the others as independent of it and of each other. */
function scoreOf(signals: readonly Signal[]): number {
  const strongest = new Map<string, number>();
  for (const { code, score, weighsModel } of signals) {
    const source = weighsModel ? 'model' : code;
    strongest.set(source, Math.max(score, strongest.get(source) ?? 0));
  }
  return 1 - [...strongest.values()].reduce((right, score) => right * (1 - score), 1);
}

/** A broken rule is a fact, and so comes before any estimate. */
function byStrength(a: Signal, b: Signal): number {
  return Number(b.code === 'rule-violation') - Number(a.code === 'rule-violation') || b.score - a.score;
}

function wordsAround({ sentence: { tokens, path }, step }: Occurrence): { before: string; after: string } {
  const textOf = (indices: readonly number[]): string =>
    runningText(
      indices.map((index) => ({
        ...tokens[index],
        edge: undefined,
        // An empty form in the token's place keeps the spaces on its two sides.
        form: index === path[step] ? '' : tokens[index].form,
      })),
    );
  return {
    before: textOf(path.slice(Math.max(step - CONTEXT_TOKENS, 0), step + 1)),
    after: textOf(path.slice(step, step + 1 + CONTEXT_TOKENS)),
  };
}

function findingOf(signals: Signal[]): TrackedFinding {
  const [first] = signals.sort(byStrength);
  const { file, number, tokens, path } = first.sentence;
  const fixable = signals.filter((signal) => signal.fix);
  const fix = (fixable.find(({ isTie }) => !isTie) ?? fixable.at(0))?.fix;
  const token = tokenOf(first);
  return {
    finding: {
      file: file.name,
      ...positionOf(first),
      sentence: number,
      token: path[first.step] + 1,
      code: first.code,
      severity: SEVERITY_OF[first.code],
      message: signals.map(({ message }) => message).join(' '),
      score: scoreOf(signals),
      form: token.form,
      reasons: signals.map(({ code, message }) => ({ code, message })),
      fix: fix ? { title: titleOf(fix), ...fix } : null,
    },
    fingerprint: fingerprintOf(tokens, path[first.step]),
    token,
    ...wordsAround(first),
    editable: file.editable,
  };
}

/** One finding for each token and subject: the likeliest error first, and equal ones in the order of the text. */
export function rank(signals: readonly Signal[], files: readonly AuditedFile[]): TrackedFinding[] {
  const byPassage = new Map<AuditedSentence, Map<string, Signal[]>>();
  for (const signal of signals) {
    const own = getOrAdd(byPassage, signal.sentence, () => new Map<string, Signal[]>());
    getOrAdd(own, `${signal.step} ${subjectOf(signal.code)}`, () => []).push(signal);
  }
  return files
    .flatMap(({ sentences }) => sentences)
    .flatMap((sentence) =>
      [...(byPassage.get(sentence)?.values() ?? [])].sort((a, b) => a[0].step - b[0].step),
    )
    .map(findingOf)
    .sort((a, b) => b.finding.score - a.finding.score);
}
