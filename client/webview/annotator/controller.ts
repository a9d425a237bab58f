import { t } from '@vscode/l10n';
import { messageOf } from '../../../common/wording';
import type { Anchor, Move, Picked } from '../../../server/src/lsp/messages';
import type { Call, PageEvent } from '../../src/annotator/protocol';
import { AuditNavigator } from './audit-navigator';
import type { Command } from './commands';
import { ConflictSettler } from './conflict-settler';
import * as dialogs from './dialogs';
import { awaitsDigit, awaitsValue } from './filter';
import { commandOf, isCharacter, nameOf, NEXT_ORDER_KEY, type KeyPress } from './keys';
import { Queue } from './queue';
import type { Action, Dialog, Order, ReadingView, State } from './state';
import { Stepper, type Prefetchable } from './stepper';
import { isSameToken, Store } from './store';
import { keysLost, orderName } from './wording';

/** The state that is restored after a reload of the window. */
export interface SavedState {
  readonly order: Order;
  readonly anchor?: Anchor;
}

const ORDERS: readonly Order[] = ['undecided', 'doubtful', 'least-certain', 'review'];

/** These mean the same wherever the cursor is, so they are not dropped when an earlier key fails. */
const FOR_ANY_TOKEN: readonly (Command | undefined)[] = ['save', 'list-findings'];

const MOVES: Readonly<Record<string, Move | undefined>> = {
  ArrowRight: { to: 'token', direction: 1 },
  ArrowLeft: { to: 'token', direction: -1 },
  PageDown: { to: 'sentence', direction: 1 },
  PageUp: { to: 'sentence', direction: -1 },
  Home: { to: 'offset', offset: 0 },
  End: { to: 'offset', offset: Number.MAX_SAFE_INTEGER },
};

function picked({ lemma, tag }: Picked): Picked {
  return { lemma, tag };
}

/**
 * The annotation editor's logic. Keys and clicks wait in one queue, and each gets its meaning when its
 * turn comes, so typing ahead does what typing slowly would. If one fails, the keys behind it were meant for
 * other tokens than they would now reach: they are dropped, with a notice.
 */
export class Controller {
  private readonly store = new Store();
  private readonly stepper: Stepper;
  private readonly audit: AuditNavigator;
  private readonly conflicts: ConflictSettler;
  private readonly queue = new Queue(
    (error, dropped) => this.report(error, dropped),
    () => this.prefetch(),
  );
  /** The reading whose lemma is being edited. */
  private subject: Picked | undefined;
  private wantedSentence: number | undefined;

  constructor(
    private readonly call: Call,
    private readonly show: (state: State) => void,
    savedState?: SavedState,
  ) {
    this.stepper = new Stepper(call, this.store, () => this.render());
    this.audit = new AuditNavigator(call, this.store, this.stepper, this.queue);
    this.conflicts = new ConflictSettler(this.store, this.stepper);
    this.store.order = savedState?.order ?? 'undecided';
    this.queue.add(() => this.open(savedState?.anchor), false);
  }

  get state(): State {
    return this.store.state;
  }

  get savedState(): SavedState {
    return { order: this.store.order, anchor: this.store.anchor };
  }

  /** Returns whether the key is the editor's. */
  press(press: KeyPress): boolean {
    const key = nameOf(press);
    // Tab moves the focus, unless a dialog is open or a waiting key may open one.
    const takesTab = this.queue.waiting > 0 || (this.store.dialog?.kind ?? 'help') !== 'help';
    if (key === undefined || (key.endsWith('Tab') && !takesTab)) return false;
    const sawConflict = this.store.conflict !== undefined;
    this.input(() => this.onKey(key, sawConflict), !FOR_ANY_TOKEN.includes(commandOf(key)));
    return true;
  }

  /** Text from the clipboard or an input method. It is never taken for commands. */
  insert(text: string): void {
    this.input(async () => {
      const line = text.trim().replace(/[\s\p{Cc}]+/gu, ' ');
      if (!this.store.dialog) return this.store.setFilter(this.store.filter + line);
      for (const character of line) await this.inDialog(dialogs.keyInDialog(this.store.dialog, character));
    });
  }

  dispatch(action: Action): void {
    if (action.type === 'scroll') return this.scrollTo(action.sentence);
    // A click refers to what was on the screen, which keys that still wait may change.
    const { anchor, current, conflict } = this.store;
    const reading = 'index' in action ? current?.readings.at(action.index) : undefined;
    const isOfToken = ['choose', 'toggle', 'fix', 'change-feature'].includes(action.type);
    const isStale = (): boolean =>
      action.type === 'keep-side'
        ? conflict?.id !== this.store.conflict?.id
        : isOfToken && !isSameToken(anchor, this.store.anchor);
    this.input(() => (isStale() ? undefined : this.onAction(action, reading)));
  }

  receive(event: PageEvent): void {
    const { queue, stepper, store } = this;
    switch (event.type) {
      case 'counts':
        store.counts = event.counts;
        return this.render();
      case 'changed':
        stepper.invalidate(event.version);
        return queue.add(async () => (!store.scene || stepper.isBehind ? this.refresh() : undefined), false);
      case 'predictions-changed':
        return queue.add(() => this.refresh(), false);
      case 'go-to':
        return this.input(() => this.goTo(event.move), false);
      case 'open-source':
        return this.input(() => this.run('open-source'), false);
      case 'flush':
        return queue.add(() => this.call('flushed', {}), false);
    }
  }

  /** Resolves when every key and click so far has been carried out. */
  settled(): Promise<void> {
    return this.queue.drained();
  }

  dispose(): void {
    this.stepper.interrupt();
  }

  private async open(anchor?: Anchor): Promise<void> {
    this.store.arrive(await this.call('open', { anchor, order: this.store.order }));
    this.store.notice = undefined;
    await this.conflicts.reveal();
    this.render();
  }

  private async refresh(): Promise<void> {
    await (this.store.scene ? this.stepper.refresh() : this.open()).finally(() => this.conflicts.reveal());
    this.render();
  }

  private input(handle: () => void | Promise<void>, dependent = true): void {
    this.stepper.interrupt();
    // The next key dismisses a notice, unless it was pressed before the notice appeared.
    const seen = this.store.notice;
    this.queue.add(async () => {
      if (seen?.passing && seen === this.store.notice) this.store.notice = undefined;
      if (!this.store.scene) await this.open();
      await handle();
      await this.conflicts.reveal();
      this.render();
    }, dependent);
  }

  private render(): void {
    this.show(this.store.state);
  }

  private report(error: unknown, dropped: number): void {
    const reason = messageOf(error);
    const loss = dropped > 0 ? ` ${keysLost(dropped)}` : '';
    this.store.showNotice('error', reason + loss);
    this.render();
  }

  private prefetch(): void {
    const { current, highlighted, dialog } = this.store;
    if (!current || dialog) return;
    const [first, second] = current.readings;
    const likely = [highlighted === first ? second : first].filter((reading) => reading !== undefined);
    this.stepper.lookAhead([
      this.confirming(),
      ...likely.map((reading) => this.choosing(reading)),
      { move: MOVES.ArrowRight },
      { move: MOVES.ArrowLeft },
    ]);
  }

  private scrollTo(sentence: number): void {
    const isWaiting = this.wantedSentence !== undefined;
    this.wantedSentence = sentence;
    if (isWaiting) return;
    this.queue.add(() => {
      [this.store.around, this.wantedSentence] = [this.wantedSentence, undefined];
      return this.refresh();
    }, false);
  }

  /** Asking for a token puts the conflicts off. */
  private goTo(move: Move): Promise<void> {
    this.store.conflictsLater = true;
    return this.stepper.take({ move });
  }

  private get onward(): Move {
    return { to: 'work', order: this.store.order, from: 'next' };
  }

  private choosing(reading: Picked): Prefetchable {
    return { edit: { kind: 'choose', reading: picked(reading) }, move: this.onward };
  }

  /** Enter keeps a choice of several readings, and passes over a token that has none. */
  private confirming(): Prefetchable {
    const { current, highlighted, filter } = this.store;
    const isOneOfSeveral =
      filter === '' &&
      highlighted?.chosen &&
      current?.readings.some((other) => other.chosen && other !== highlighted);
    return highlighted && !isOneOfSeveral ? this.choosing(highlighted) : { move: this.onward };
  }

  private async onKey(key: string, sawConflict: boolean): Promise<void> {
    const { store } = this;
    const command = commandOf(key);
    if (command === 'save') return this.run(command);
    if (store.dialog) {
      const outcome = dialogs.keyInDialog(store.dialog, key);
      // A key that is looked up in the help can be pressed right there.
      if (outcome !== store.dialog || store.dialog.kind !== 'help' || !command) return this.inDialog(outcome);
      store.dialog = undefined;
    }
    if (this.conflicts.takes(command)) return this.conflicts.onKey(key, sawConflict);
    if (key === '=' && awaitsValue(store.filter, store.current?.detail.readings ?? []))
      return this.inReadings(key);
    if (command) return this.run(command);
    if (key === NEXT_ORDER_KEY)
      return this.useOrder(ORDERS[dialogs.stepped(ORDERS.indexOf(store.order), 1, ORDERS.length)]);
    if (MOVES[key]) return this.stepper.take({ move: MOVES[key] });
    return this.inReadings(key);
  }

  private async inReadings(key: string): Promise<void> {
    const { store, audit } = this;
    const { current, highlighted, filter } = store;
    if (!current) return;
    const { readings } = current;
    if (key === 'Enter') {
      if (!highlighted && filter !== '') throw new Error(t('No reading matches the filter.'));
      return audit.settle(this.confirming());
    }
    if (/^[1-9]$/.test(key) && !awaitsDigit(filter, store.scene?.numberedValues ?? [])) {
      const reading = readings.at(Number(key) - 1);
      if (!reading) throw new Error(t('There is no reading {0}.', key));
      return audit.settle(this.choosing(reading));
    }
    if (key === ' ' && filter === '') return highlighted && this.toggle(highlighted);
    if (key === 'ArrowUp' || key === 'ArrowDown')
      store.pointedAt = readings.at(
        dialogs.stepped(current.highlighted, key === 'ArrowUp' ? -1 : 1, readings.length),
      );
    else if (key === 'Escape') store.setFilter('');
    else if (key === 'Backspace') store.setFilter([...filter].slice(0, -1).join(''));
    else if (isCharacter(key)) store.setFilter(filter + key);
  }

  private async toggle(reading: ReadingView): Promise<void> {
    const { filter } = this.store;
    await this.stepper.take({ edit: { kind: 'mark', reading: picked(reading), chosen: !reading.chosen } });
    this.store.setFilter(filter);
    this.store.pointedAt = reading;
  }

  private async useOrder(order: Order): Promise<void> {
    this.store.order = order;
    this.store.showNotice('info', orderName(order));
    this.render();
    await this.call('keepOrder', { order });
    await this.stepper.take({ move: { to: 'work', order, from: 'here' } });
  }

  private async run(command: Command): Promise<void> {
    const { store, stepper } = this;
    const { order, anchor, highlighted } = store;
    switch (command) {
      case 'save':
        return this.call('save', {});
      case 'open-source':
        return this.call('openSource', store.conflict ? { line: store.conflict.line - 1 } : { anchor });
      case 'help':
        return this.inDialog(dialogs.helpDialog());
      case 'next':
      case 'previous':
        return stepper.take({ move: { to: 'stop', order, direction: command === 'next' ? 1 : -1 } });
      case 'next-doubt':
      case 'previous-doubt':
        return stepper.take({
          move: { to: 'stop', order: 'doubts', direction: command === 'next-doubt' ? 1 : -1 },
        });
      case 'next-finding':
      case 'previous-finding':
        return this.audit.go(command === 'next-finding' ? 'next' : 'previous');
      case 'list-findings':
        return this.call('audit', { command: 'disamb.listFindings' });
      case 'apply-fix':
        return this.audit.applyFix();
      case 'mark-correct':
        return this.audit.toggleMark();
      case 'accept-sentence':
        return stepper.take({ edit: { kind: command }, move: this.onward });
      case 'accept-confident':
        return stepper.take({ edit: { kind: command }, move: { to: 'work', order, from: 'here' } });
      case 'add-reading':
        return anchor && this.inDialog(dialogs.addReadingDialog(highlighted?.lemma ?? anchor.form));
      case 'edit-lemma':
        if (!highlighted) throw new Error(t('There is no reading whose lemma to edit.'));
        this.subject = picked(highlighted);
        return this.inDialog(dialogs.lemmaDialog(highlighted));
      case 'change-feature':
        return this.inDialog(dialogs.featureDialog(highlighted));
      case 'fix':
        return this.inDialog(dialogs.fixDialog(store.current?.detail.faults ?? []));
      case 'split':
        return anchor && this.inDialog(dialogs.splitDialog(anchor.form));
      default:
        return stepper.take({ edit: { kind: command } });
    }
  }

  private async inDialog(outcome: dialogs.Outcome): Promise<void> {
    const { store } = this;
    const { dialog: before, anchor } = store;
    if (outcome === 'submit') return before && this.submit(before);
    store.dialog = outcome === 'cancel' ? undefined : outcome;
    const [dialog, text] = [store.dialog, dialogs.typedIn(store.dialog)];
    if (!anchor || !dialog || text === undefined) return;
    if (before?.kind === dialog.kind && dialogs.typedIn(before) === text) return;
    this.render();
    const help = await (dialog.kind === 'change-feature'
      ? this.call('completeFeature', { anchor, text, reading: picked(dialog.reading) })
      : this.call('completeTag', { anchor, text }));
    store.dialog = dialogs.withTagHelp(dialog, help);
  }

  /** If the edit is refused, the dialog stays with all that was typed. */
  private async submit(dialog: Dialog): Promise<void> {
    const edit = dialogs.editOf(dialog, this.subject);
    if (!edit) return this.inDialog('cancel');
    await (edit.kind === 'add-reading'
      ? this.audit.settle({ edit, move: this.onward })
      : this.stepper.take({ edit }));
  }

  private async onAction(action: Action, reading: ReadingView | undefined): Promise<void> {
    const { store, stepper } = this;
    const { dialog } = store;
    switch (action.type) {
      case 'keep-side':
        return this.conflicts.keep(action.side);
      case 'put-off-conflicts':
        return this.conflicts.putOff(action.isLater);
      case 'select':
        return this.goTo({ to: 'address', address: action.address });
      case 'choose':
        return reading && this.audit.settle(this.choosing(reading));
      case 'toggle':
        return reading && this.toggle(reading);
      case 'fix':
        return stepper.take({ edit: { kind: 'fix', id: action.id } });
      case 'change-feature':
        return this.inDialog(dialogs.featureDialog(store.highlighted, `${action.attribute}=`));
      case 'command':
        return this.conflicts.takes(action.command) ? this.conflicts.onKey('') : this.run(action.command);
      case 'order':
        return this.useOrder(action.order);
      case 'open-broken': {
        const sentence = store.scene?.sentences.find(({ index }) => index === action.sentence);
        return this.call('openSource', { line: (sentence?.broken?.line ?? 1) - 1 });
      }
      case 'open-example':
        return this.call('openSource', { example: action.example });
      case 'train':
        return this.call('audit', { command: 'disamb.trainForFile' });
      case 'close-audit':
        return this.call('audit', { command: 'disamb.closeAudit' });
      case 'clear-filter':
        return store.setFilter('');
      case 'submit':
      case 'cancel':
        return this.inDialog(action.type);
      default:
        return dialog && this.inDialog(dialogs.clickInDialog(dialog, action));
    }
  }
}
