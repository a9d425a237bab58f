import { l10n } from 'vscode';
import { percent, whole } from '../../common/numbers';
import type { DocumentStatus, ModelSummary } from '../../server/src/lsp/messages';

type Progress = Pick<DocumentStatus, 'tokens' | 'undecided'>;

/** Rounded down, so that 100 means done. */
export function percentDecided({ tokens, undecided }: Progress): number {
  return Math.floor((100 * (tokens - undecided)) / tokens);
}

export function decidedOf(progress: Progress): string {
  return progress.tokens === 0 ? l10n.t('No tokens') : l10n.t('{0}% decided', percentDecided(progress));
}

export function tokensDecided({ tokens, undecided }: Progress): string {
  return l10n.t('{0} of {1} tokens decided.', whole(tokens - undecided), whole(tokens));
}

export function accuracyOf({ heldOut }: ModelSummary): string {
  if (!heldOut) return l10n.t('The corpus was too small to measure its accuracy.');
  const [tags, lemmas] = [heldOut.tagAccuracy, heldOut.lemmaAccuracy].map((share) => percent(share, 1));
  return l10n.t(
    'Held-out accuracy: {0} of tags and {1} of lemmas, on {2} tokens.',
    tags,
    lemmas,
    whole(heldOut.tokens),
  );
}

/** The lines of a tooltip. */
export function aboutModel(model: ModelSummary): string[] {
  const { path, name, taggers, trainingTokens } = model;
  return [
    l10n.t('Model {0}: {1}, trained on {2} tokens.', path ?? name, taggers.join(', '), whole(trainingTokens)),
    accuracyOf(model),
  ];
}
