import { t } from '@vscode/l10n';
import type { Edit, TagHelp } from '../../../server/src/lsp/messages';
import { afterKey, boundariesOf, fieldOf } from './field';
import { keyHelp } from './keys';
import type { Action, Dialog, ProblemView, ReadingView } from './state';

type Of<Kind extends Dialog['kind']> = Extract<Dialog, { kind: Kind }>;

/** What a key does in a dialog: it gives the dialog's next state, or ends it. */
export type Outcome = Dialog | 'submit' | 'cancel';

/** The offsets at which a form can be cut. */
function cutsIn(form: string): number[] {
  return boundariesOf(form).slice(1, -1);
}

export function helpDialog(): Dialog {
  return { kind: 'help', keys: keyHelp() };
}

export function addReadingDialog(lemma: string): Dialog {
  const fields = { lemma: fieldOf(lemma, true), tag: fieldOf('') };
  return { kind: 'add-reading', ...fields, focus: 'lemma', completions: [], highlighted: 0 };
}

export function lemmaDialog({ lemma, tag }: ReadingView): Dialog {
  return { kind: 'edit-lemma', lemma: fieldOf(lemma, true), tag };
}

export function featureDialog(reading: ReadingView | undefined, typed = ''): Dialog {
  if (!reading) throw new Error(t('There is no reading to change.'));
  return { kind: 'change-feature', reading, feature: fieldOf(typed), changes: [], highlighted: 0 };
}

/** The dialog for the first problem that has a fix. */
export function fixDialog(problems: readonly ProblemView[]): Dialog {
  const problem = problems.find(({ fixes }) => fixes.length > 0);
  if (!problem) throw new Error(t('This token has no problem that Disamb can fix.'));
  return { kind: 'fix', problem, highlighted: 0 };
}

/** The cut starts near the end, where clitics are. */
export function splitDialog(form: string): Dialog {
  const at = cutsIn(form).at(-1);
  if (at === undefined) throw new Error(t('A single character cannot be split.'));
  return { kind: 'split', form, at };
}

/** The text that the server completes, in a dialog that has one. */
export function typedIn(dialog: Dialog | undefined): string | undefined {
  if (dialog?.kind === 'change-feature') return dialog.feature.text;
  return dialog?.kind === 'add-reading' ? dialog.tag.text : undefined;
}

/** Adds the completions to the dialog. An invalid tag is reported only once it has none. */
export function withTagHelp(dialog: Dialog, { completions, gloss, problem }: TagHelp): Dialog {
  const fresh = { highlighted: 0, problem: completions.length > 0 ? undefined : problem };
  if (dialog.kind === 'change-feature') return { ...dialog, ...fresh, changes: completions };
  return dialog.kind === 'add-reading' ? { ...dialog, ...fresh, completions, gloss } : dialog;
}

function completed(dialog: Of<'add-reading'>, index: number): Dialog {
  const completion = dialog.completions.at(index);
  return completion ? { ...dialog, focus: 'tag', tag: fieldOf(completion.text) } : dialog;
}

function inAddReading(dialog: Of<'add-reading'>, key: string): Outcome {
  const { focus, completions, highlighted, gloss } = dialog;
  if (focus === 'lemma') {
    const leaves = ['Enter', 'Tab', 'Shift+Tab', 'ArrowDown'].includes(key);
    return leaves ? { ...dialog, focus: 'tag' } : { ...dialog, lemma: afterKey(dialog.lemma, key) };
  }
  switch (key) {
    case 'Shift+Tab':
      return { ...dialog, focus: 'lemma' };
    case 'ArrowUp':
    case 'ArrowDown':
      return { ...dialog, highlighted: stepped(highlighted, key === 'ArrowUp' ? -1 : 1, completions.length) };
    case 'Tab':
    case ' ':
      return completed(dialog, highlighted);
    case 'Enter':
      return completions.length === 0 || (gloss !== undefined && highlighted === 0)
        ? 'submit'
        : completed(dialog, highlighted);
    default:
      return { ...dialog, tag: afterKey(dialog.tag, key) };
  }
}

function inChangeFeature(dialog: Of<'change-feature'>, key: string): Outcome {
  const { changes, highlighted, feature } = dialog;
  if (key === 'Enter') return 'submit';
  if (key === 'ArrowUp' || key === 'ArrowDown')
    return { ...dialog, highlighted: stepped(highlighted, key === 'ArrowUp' ? -1 : 1, changes.length) };
  return { ...dialog, feature: afterKey(feature, key) };
}

function inSplit(dialog: Of<'split'>, key: string): Dialog {
  const cuts = cutsIn(dialog.form);
  const index = cuts.indexOf(dialog.at);
  const wanted = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: cuts.length - 1 }[key];
  return { ...dialog, at: cuts[wanted ?? Number(key) - 1] ?? dialog.at };
}

function inFix(dialog: Of<'fix'>, key: string): Dialog {
  const { length } = dialog.problem.fixes;
  if (key === 'ArrowUp' || key === 'ArrowDown')
    return { ...dialog, highlighted: stepped(dialog.highlighted, key === 'ArrowUp' ? -1 : 1, length) };
  return /^[1-9]$/.test(key) && Number(key) <= length ? { ...dialog, highlighted: Number(key) - 1 } : dialog;
}

/** The next index in a list, round its ends. */
export function stepped(index: number, step: number, length: number): number {
  return length === 0 ? 0 : (index + step + length) % length;
}

export function keyInDialog(dialog: Dialog, key: string): Outcome {
  if (key === 'Escape') return 'cancel';
  switch (dialog.kind) {
    case 'help':
      return key === 'Enter' || key === '?' ? 'cancel' : dialog;
    case 'add-reading':
      return inAddReading(dialog, key);
    case 'edit-lemma':
      return key === 'Enter'
        ? 'submit'
        : { ...dialog, lemma: afterKey(dialog.lemma, key), problem: undefined };
    case 'change-feature':
      return inChangeFeature(dialog, key);
    case 'fix':
      return key === 'Enter' ? 'submit' : inFix(dialog, key);
    case 'split':
      return key === 'Enter' ? 'submit' : inSplit(dialog, key);
  }
}

export function clickInDialog(dialog: Dialog, action: Action): Dialog {
  if (dialog.kind === 'split' && action.type === 'split-at')
    return cutsIn(dialog.form).includes(action.at) ? { ...dialog, at: action.at } : dialog;
  if (dialog.kind === 'change-feature' && action.type === 'complete')
    return { ...dialog, highlighted: action.index };
  if (dialog.kind !== 'add-reading') return dialog;
  if (action.type === 'focus-field') return { ...dialog, focus: action.field };
  return action.type === 'complete' ? completed(dialog, action.index) : dialog;
}

/** `reading` is the one that was highlighted when the dialog opened. */
export function editOf(
  dialog: Dialog,
  reading: Pick<ReadingView, 'lemma' | 'tag'> | undefined,
): Edit | undefined {
  switch (dialog.kind) {
    case 'help':
      return undefined;
    case 'add-reading':
      return { kind: 'add-reading', reading: { lemma: dialog.lemma.text, tag: dialog.tag.text } };
    case 'edit-lemma':
      return reading && { kind: 'edit-lemma', reading, lemma: dialog.lemma.text };
    case 'change-feature': {
      const { lemma, tag } = dialog.reading;
      const change = dialog.changes.at(dialog.highlighted);
      if (!change) throw new Error(t('No feature matches.'));
      return { kind: 'change-feature', reading: { lemma, tag }, field: change.text };
    }
    case 'fix':
      return { kind: 'fix', id: dialog.problem.fixes[dialog.highlighted].id };
    case 'split':
      return { kind: 'split', at: dialog.at };
  }
}
