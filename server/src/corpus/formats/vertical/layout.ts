import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import { inheritedSetting } from '../../../tasks/inherited';
import { quoted } from '../block-builder';

/** What the columns of a vertical file hold, and how it ends its sentences. */

const ROLES = ['form', 'lemma', 'tag', 'upos', 'feats'] as const;
export const OTHER = '-';
export type Role = (typeof ROLES)[number] | typeof OTHER;

/** The names that CWB and Sketch Engine users know. */
const SYNONYMS = new Map([
  ['word', 'form'],
  ['pos', 'tag'],
  ['xpos', 'tag'],
  ['_', OTHER],
]);

export interface Layout {
  readonly columns: readonly Role[];
  readonly isInferred: boolean;
  /** False where only punctuation tells where a sentence ends. */
  readonly marksSentences: boolean;
}

/** TreeTagger's order. */
export const USUAL_LAYOUT: Layout = {
  columns: ['form', 'tag', 'lemma'],
  isInferred: false,
  marksSentences: true,
};

/** Reads a list such as `form,lemma,-,tag`. */
export function parseColumns(list: string): Role[] {
  const names = list
    .trim()
    .toLowerCase()
    .split(/[\s,]+/)
    .map((name) => SYNONYMS.get(name) ?? name);
  const refuse = (problem: string): never => {
    throw new InputError(t('The columns {0} cannot be used: {1}.', quoted(list), problem));
  };
  const unknown = names.find((name) => ![...ROLES, OTHER].includes(name));
  if (unknown !== undefined)
    refuse(t('{0} is none of {1}, or - for any other column', quoted(unknown), ROLES.join(', ')));
  const repeated = names.find((name, at) => name !== OTHER && names.indexOf(name) < at);
  if (repeated !== undefined) refuse(t('{0} is named twice', repeated));
  if (names[0] !== 'form') refuse(t('the first must be form'));
  if (!names.includes('tag') && !names.includes('upos')) refuse(t('one must be tag or upos'));
  return names as Role[];
}

const SETTING = inheritedSetting('disamb.columns');

/** Sets the columns of all vertical files, for this thread and those that it starts. Empty leaves them to be inferred. */
export function setDefaultColumns(list: string): void {
  SETTING.set();
  if (list !== '') SETTING.set(parseColumns(list).join());
}

export function defaultColumns(): string | undefined {
  return SETTING.get();
}
