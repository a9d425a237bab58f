import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Command } from '../commands';
import { CommandButton } from './controls';

/** The most useful first: a narrow pane shows as many as fit. */
const ON_TOOLBAR: Command[] = [
  'accept-sentence',
  'next-doubt',
  'add-reading',
  'edit-lemma',
  'change-feature',
  'undo',
  'open-source',
];

const MENU: Command[][] = [
  ['next', 'previous', 'next-doubt', 'previous-doubt'],
  [
    'accept-sentence',
    'accept-confident',
    'clear-choice',
    'add-reading',
    'edit-lemma',
    'change-feature',
    'fix',
    'mark-correct',
  ],
  ['split', 'merge', 'split-sentence', 'merge-sentences'],
  ['undo', 'redo', 'save', 'open-source'],
];

const CHANGE_NOTHING = new Set<Command>([...MENU[0], 'mark-correct', 'open-source']);

export function Toolbar({ readOnly }: { readOnly: boolean }): VNode {
  const [open, setOpen] = useState(false);
  useEffect(() => {
    if (!open) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    // Not `keydown`, which the controller keeps to itself.
    for (const type of ['click', 'keyup', 'blur'])
      window.addEventListener(type, () => setOpen(false), { signal });
    return () => listening.abort();
  }, [open]);

  const button = (command: Command): VNode => (
    <CommandButton key={command} command={command} disabled={readOnly && !CHANGE_NOTHING.has(command)} />
  );
  return (
    <div class="toolbar" role="toolbar" aria-label={t('Commands')}>
      <div class="shortcuts">{ON_TOOLBAR.map(button)}</div>
      <button
        type="button"
        tabIndex={-1}
        aria-expanded={open}
        onClick={(event) => {
          event.stopPropagation();
          setOpen(!open);
        }}
      >
        {t('More…')}
      </button>
      <CommandButton command="help" />
      {open && (
        <div class="menu">
          {MENU.map((group) => (
            <div key={group[0]} role="group">
              {group.map(button)}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
