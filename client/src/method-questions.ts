import { l10n, window, type QuickPickItem } from 'vscode';
import type { TrainingChoices } from '../../server/src/lsp/messages';
import { askToPick } from './questions';
import type { Server } from './server';

/** The questions on what to train. Each gives undefined when the user backs out. */

function described(names: readonly string[], descriptions: Record<string, string>): QuickPickItem[] {
  return names.map((label) => ({ label, description: descriptions[label] }));
}

async function askForBest(count: number, title: string): Promise<TrainingChoices | undefined> {
  // Of two, the best one alone would have nobody to vote with.
  if (count <= 2) return {};
  const fewer = Array.from({ length: count - 2 }, (_, index) => count - 1 - index);
  const items = [
    { label: l10n.t('Keep all {0}', count), choices: {} },
    ...fewer.map((best) => ({
      label: l10n.t('Keep the best {0}', best),
      description: l10n.t('Chosen by cross-validation in the training files'),
      choices: { best },
    })),
  ];
  const placeHolder = l10n.t('Weak taggers can spoil a vote');
  return (await window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }))?.choices;
}

async function askForMembers(server: Server, title: string): Promise<TrainingChoices | undefined> {
  const known = await server.request('disamb/listMethods', {});
  const options = { title, ignoreFocusOut: true };
  const members = await window.showQuickPick(described(known.taggers, known.descriptions.taggers), {
    ...options,
    placeHolder: l10n.t('Tick the taggers to train'),
    canPickMany: true,
  });
  if (!members?.length) return undefined;
  const taggers = members.map(({ label }) => label);
  if (taggers.length === 1) return { taggers };
  const voter = await window.showQuickPick(described(known.voters, known.descriptions.voters), {
    ...options,
    placeHolder: l10n.t('Pick the voter that combines them'),
  });
  const kept = voter && (await askForBest(taggers.length, title));
  return kept && { taggers, voter: voter.label, ...kept };
}

async function askForConfiguration(): Promise<TrainingChoices | undefined> {
  const picked = await window.showOpenDialog({
    title: l10n.t('Training configuration'),
    filters: { JSON: ['json'] },
  });
  return picked && { config: picked[0].fsPath };
}

export function namesMethod({ base, preset, taggers, config }: TrainingChoices): boolean {
  return Boolean(base ?? preset ?? taggers ?? config);
}

export function askForMethod(server: Server, title: string): Promise<TrainingChoices | undefined> {
  return askToPick<TrainingChoices>(title, l10n.t('Adapt the current model, or train a new one'), [
    {
      label: l10n.t('Adapt the current model'),
      description: l10n.t('Recommended for a small corpus'),
      detail: l10n.t('Keeps what the model knows, and adds your files. They must suit its tagset.'),
      value: () => ({ base: 'current' }),
    },
    {
      label: 'fast',
      description: l10n.t('One tagger, quick to train and to run'),
      value: () => ({ preset: 'fast' }),
    },
    {
      label: 'best',
      description: l10n.t('Several taggers that vote, as in the starter model; slower'),
      value: () => ({ preset: 'best' }),
    },
    { label: l10n.t('Pick taggers and a voter…'), value: () => askForMembers(server, title) },
    { label: l10n.t('Use a configuration file…'), value: askForConfiguration },
  ]);
}
