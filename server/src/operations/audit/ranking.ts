import { groupBy } from '../../base/collections';
import { textAround } from '../../corpus/lattice-paths';
import { fingerprintOf } from '../../workspace/fingerprint';
import type { Signal } from './evidence';
import { AUDIT_CODES, subjectOf, type TrackedFinding } from './finding';
import { titleOf } from './fix';
import { positionOf, tokenOf, type AuditedFile } from './sentences';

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

function findingOf(signals: Signal[]): TrackedFinding {
  const [first] = signals.sort(byStrength);
  const { file, number, tokens, path, onPath } = first.sentence;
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
      severity: AUDIT_CODES[first.code].severity,
      message: signals.map(({ message }) => message).join(' '),
      score: scoreOf(signals),
      form: token.form,
      reasons: signals.map(({ code, message }) => ({ code, message })),
      fix: fix ? { title: titleOf(fix), ...fix } : null,
    },
    fingerprint: fingerprintOf(tokens, path[first.step]),
    token,
    ...textAround(onPath, first.step, CONTEXT_TOKENS),
    editable: file.editable,
  };
}

/** One finding for each token and subject: the likeliest error first, and equal ones in the order of the text. */
export function rank(signals: readonly Signal[], files: readonly AuditedFile[]): TrackedFinding[] {
  const bySentence = groupBy(signals, ({ sentence }) => sentence);
  const keyOf = ({ step, code }: Signal): string => `${step} ${subjectOf(code)}`;
  return files
    .flatMap(({ sentences }) => sentences)
    .flatMap((sentence) =>
      [...groupBy(bySentence.get(sentence) ?? [], keyOf).values()].sort((a, b) => a[0].step - b[0].step),
    )
    .map(findingOf)
    .sort((a, b) => b.finding.score - a.finding.score);
}
