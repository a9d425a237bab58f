import { env, l10n } from 'vscode';
import type { DocumentStatus, ModelSummary } from '../../server/src/lsp/messages';

/** Notifications draw `[a](b)` as a link and labels draw `$(a)` as an icon. A zero-width space prevents both. */
export function inert(text: string): string {
  return text.replaceAll('](', ']\u200b(').replaceAll('$(', '$\u200b(');
}

type Progress = Pick<DocumentStatus, 'tokens' | 'undecided'>;

const LANGUAGE = /^pl\b/i.test(env.language) ? 'pl' : 'en';

/** Rounded down, so that 100 means done. */
export function percentDecided({ tokens, undecided }: Progress): number {
  return Math.floor((100 * (tokens - undecided)) / tokens);
}

export function decidedOf(progress: Progress): string {
  return progress.tokens === 0 ? l10n.t('No tokens') : l10n.t('{0}% decided', percentDecided(progress));
}

export function tokensDecided({ tokens, undecided }: Progress): string {
  return l10n.t('{0} of {1} tokens decided.', count(tokens - undecided), count(tokens));
}

export function percent(share: number): string {
  return share.toLocaleString(LANGUAGE, { style: 'percent', minimumFractionDigits: 1 });
}

export function count(value: number): string {
  return value.toLocaleString(LANGUAGE);
}

export function accuracyOf({ heldOut }: ModelSummary): string {
  if (!heldOut) return l10n.t('The corpus was too small to measure its accuracy.');
  const [tags, lemmas] = [heldOut.tagAccuracy, heldOut.lemmaAccuracy].map(percent);
  return l10n.t(
    'Held-out accuracy: {0} of tags and {1} of lemmas, on {2} tokens.',
    tags,
    lemmas,
    count(heldOut.tokens),
  );
}

/** The lines of a tooltip. */
export function aboutModel(model: ModelSummary): string[] {
  const { path, name, taggers, trainingTokens } = model;
  return [
    l10n.t('Model {0}: {1}, trained on {2} tokens.', path ?? name, taggers.join(', '), count(trainingTokens)),
    accuracyOf(model),
  ];
}
