import { t } from '@vscode/l10n';

/** The actions that have a key, as the help names it, and may have a button. */
export const COMMANDS = {
  'accept-sentence': { key: 'Shift+Enter', name: () => t('Accept sentence') },
  'accept-confident': { key: '!', name: () => t('Accept all that is confident') },
  'clear-choice': { key: 'Delete', name: () => t('Clear choice') },
  next: { key: '.', name: () => t('Skip') },
  previous: { key: ',', name: () => t('Back') },
  'next-doubt': { key: ']', name: () => t('Next doubt') },
  'previous-doubt': { key: '[', name: () => t('Previous doubt') },
  'next-finding': { key: '}', name: () => t('Next finding') },
  'previous-finding': { key: '{', name: () => t('Previous finding') },
  'list-findings': { key: '%', name: () => t('Findings') },
  'apply-fix': { key: '@', name: () => t("Apply the audit's fix") },
  'mark-correct': { key: ';', name: () => t('Mark as correct') },
  'add-reading': { key: '+', name: () => t('Add reading') },
  'edit-lemma': { key: '=', name: () => t('Edit lemma') },
  'change-feature': { key: '>', name: () => t('Change feature') },
  fix: { key: '#', name: () => t('Fix') },
  split: { key: '/', name: () => t('Split token') },
  merge: { key: '&', name: () => t('Merge with next token') },
  'split-sentence': { key: '|', name: () => t('Split sentence') },
  'merge-sentences': { key: '_', name: () => t('Merge sentences') },
  'open-source': { key: '<', name: () => t('Show source') },
  undo: { key: 'Ctrl+Z', name: () => t('Undo') },
  redo: { key: 'Ctrl+Y', name: () => t('Redo') },
  save: { key: 'Ctrl+S', name: () => t('Save') },
  help: { key: '?', name: () => t('Keys') },
};

export type Command = keyof typeof COMMANDS;
