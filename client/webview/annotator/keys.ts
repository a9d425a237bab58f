import { t } from '@vscode/l10n';
import { COMMANDS, type Command } from './commands';
import type { KeyHelp } from './state';

/** The part of a keyboard event that matters. */
export interface KeyPress {
  readonly key: string;
  readonly shiftKey?: boolean;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
  readonly altKey?: boolean;
}

export const NEXT_ORDER_KEY = '*';

const NAMED = new Set(
  'Enter Escape Backspace Delete Tab Home End PageUp PageDown ArrowUp ArrowDown ArrowLeft ArrowRight'.split(
    ' ',
  ),
);
const SHORTCUTS = new Map<string, string>([
  ['z', COMMANDS.undo.key],
  ['Shift+z', COMMANDS.redo.key],
  ['y', COMMANDS.redo.key],
  ['s', COMMANDS.save.key],
]);
const BY_KEY = new Map(Object.entries(COMMANDS).map(([command, { key }]) => [key, command as Command]));

export function isCharacter(key: string): boolean {
  return [...key].length === 1;
}

/** The key as the tables name it, such as `a`, `Enter` or `Ctrl+Z`. Undefined for one that is VS Code's. */
export function nameOf({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyPress): string | undefined {
  const shift = shiftKey ? 'Shift+' : '';
  // Polish letters are typed with AltGr, which Windows reports as Ctrl+Alt, or with Option.
  if (altKey) return isCharacter(key) && !metaKey && !/[a-z\d]/i.test(key) ? key : undefined;
  if (ctrlKey || metaKey) return SHORTCUTS.get(shift + key.toLowerCase());
  if (isCharacter(key)) return key;
  if (!NAMED.has(key)) return undefined;
  return key === 'Enter' || key === 'Tab' ? shift + key : key;
}

export function commandOf(key: string): Command | undefined {
  return BY_KEY.get(key);
}

export function keyHelp(): KeyHelp[] {
  const of = (...commands: Command[]): string[] => commands.map((command) => COMMANDS[command].key);
  const rows: [string[], string][] = [
    [['Enter'], t('Choose the highlighted reading and go on')],
    [['1–9'], t('Choose that reading and go on')],
    [['↑', '↓'], t('Move among readings')],
    [['←', '→'], t('Move among tokens')],
    [['PageUp', 'PageDown'], t('Move among sentences')],
    [['a–z'], t('Filter by value or lemma, as in "acc f"')],
    [['Esc'], t('Clear the filter')],
    [[t('Space')], t('Choose one more reading, or drop one')],
    [of('accept-sentence'), t('Accept the sentence as shown')],
    [of('accept-confident'), t('Accept all that is confident')],
    [of('clear-choice'), t('Clear the choice')],
    [of('previous', 'next'), t('Go back or on in the order of work, without choosing')],
    [of('previous-doubt', 'next-doubt'), t('Go to the previous or next doubt')],
    [[NEXT_ORDER_KEY], t('Change the order of work')],
    [of('previous-finding', 'next-finding'), t('Go to the previous or next finding of the audit')],
    [of('list-findings'), t('List the findings')],
    [of('apply-fix'), t("Apply the audit's fix")],
    [of('mark-correct'), t('Mark as correct, or take the mark back')],
    [of('add-reading'), t('Add a reading')],
    [of('edit-lemma'), t('Edit the lemma')],
    [of('change-feature'), t('Change, add or remove one feature')],
    [of('fix'), t('Fix a problem of the token')],
    [of('split'), t('Split the token')],
    [of('merge'), t('Merge with the next token')],
    [of('split-sentence'), t('Start a new sentence here')],
    [of('merge-sentences'), t('Merge with the next sentence')],
    [of('open-source'), t('Show the token in the source')],
    [of('undo', 'redo', 'save'), t('Undo, redo, save')],
    [of('help'), t('List the keys')],
  ];
  return rows.map(([keys, description]) => ({ keys, description }));
}
