import { t } from '@vscode/l10n';
import type { FindingTarget } from '../../../server/src/lsp/messages';
import type { Call } from '../../src/annotator/protocol';
import type { Queue } from './queue';
import type { Intent, Stepper } from './stepper';
import type { Store } from './store';
import { keysLost } from './wording';

function endOfList(to: FindingTarget): string {
  if (to === 'previous') return t('This is the first finding.');
  return to === 'next' ? t('This is the last finding.') : t('No open findings come after this one.');
}

/** Goes through the findings of an audit, which may lead into other files. */
export class AuditNavigator {
  constructor(
    private readonly call: Call,
    private readonly store: Store,
    private readonly stepper: Stepper,
    private readonly queue: Queue,
  ) {}

  /** Whether the cursor is on the audit's current finding. */
  get isOnFinding(): boolean {
    const audit = this.store.scene?.audit;
    return audit !== undefined && audit.finding?.rank === audit.position;
  }

  async go(to: FindingTarget): Promise<void> {
    const where = await this.call('visit', { to });
    if (where === 'here') return this.stepper.take({ move: { to: 'finding' } });
    // The keys that wait were meant for a finding, and would reach the token that was left behind.
    const dropped = this.queue.dropDependent();
    const said = [where === 'nowhere' && endOfList(to), dropped > 0 && keysLost(dropped)].filter(Boolean);
    if (said.length > 0) this.store.showNotice(dropped > 0 ? 'warning' : 'info', said.join(' '));
    await this.stepper.refresh();
  }

  /** Takes a step that deals with the token, and then goes on to the next finding if the token was one. */
  async settle(intent: Intent): Promise<void> {
    const { isOnFinding } = this;
    await this.stepper.take(isOnFinding ? { edit: intent.edit } : intent);
    if (isOnFinding) await this.go('next-open');
  }

  async applyFix(): Promise<void> {
    const fix = this.store.scene?.audit?.finding?.fix;
    if (!fix) throw new Error(t('The audit has no fix for this token.'));
    await this.settle({ edit: { kind: 'fix', id: fix.id } });
  }

  async toggleMark(): Promise<void> {
    const cursor = this.store.scene?.cursor;
    if (!cursor?.marking) throw new Error(t('This token has no finding to mark as correct.'));
    const correct = cursor.marking === 'markable';
    await this.call('mark', { anchor: cursor.anchor, correct });
    if (correct && this.isOnFinding) return this.go('next-open');
    await this.stepper.refresh();
    this.store.showNotice('info', correct ? t('Marked as correct') : t('The mark was taken back.'));
  }
}
