import { t } from '@vscode/l10n';
import type { Command } from './commands';
import type { Stepper } from './stepper';
import type { Store } from './store';

/** The commands that need no token under the cursor. */
const FOR_THE_FILE: readonly (Command | undefined)[] = ['undo', 'redo', 'save', 'help', 'open-source'];

/** Goes through the conflicts of a git merge. They come before other work, unless they are put off. */
export class ConflictSettler {
  private revealed: number | undefined;

  constructor(
    private readonly store: Store,
    private readonly stepper: Stepper,
  ) {}

  /** Whether a key or a button with this command, or with none, is meant for the conflict on show. */
  takes(command: Command | undefined): boolean {
    return this.store.conflict !== undefined && !FOR_THE_FILE.includes(command);
  }

  /** A key that was pressed before any conflict showed was meant for a reading. */
  async onKey(key: string, wasOnShow = true): Promise<void> {
    if (!wasOnShow) throw new Error(t('The file now has a merge conflict.'));
    if (key === 'Escape') return this.putOff(true);
    if (key !== '1' && key !== '2')
      throw new Error(t('Press 1 or 2 to keep a side, or Esc to settle it later.'));
    await this.keep(Number(key) - 1);
  }

  async keep(index: number): Promise<void> {
    const { conflict } = this.store;
    if (!conflict) return;
    await this.stepper.take({
      edit: { kind: 'settle', id: conflict.id, side: conflict.sides[index].side },
      move: { to: 'offset', offset: conflict.offset },
    });
    if (!this.store.conflict) this.store.showNotice('info', t('No conflict is left to settle.'));
  }

  async putOff(isLater: boolean): Promise<void> {
    this.store.conflictsLater = isLater;
    if (isLater) await this.stepper.take({});
  }

  /** Scrolls to the conflict when it is another than before. */
  async reveal(): Promise<void> {
    const { store } = this;
    const { conflict, scene } = store;
    const isNew = conflict?.id !== this.revealed;
    this.revealed = conflict?.id;
    if (!conflict || !isNew) return;
    if (!scene?.sentences.some(({ index }) => index === conflict.sentence)) {
      store.around = conflict.sentence;
      await this.stepper.refresh();
    }
    store.reveal++;
  }
}
