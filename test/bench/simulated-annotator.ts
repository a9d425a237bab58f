import { filtered } from '../../client/webview/annotator/filter';
import type { Order, ReadingView, State } from '../../client/webview/annotator/state';
import type { Reading, Sentence } from '../../server/src/corpus/token';
import { NKJP } from '../../server/src/tagset/builtin';
import type { FakeVsCode } from '../lsp/fake-vscode';

const ORDERS: readonly Order[] = ['undecided', 'doubtful', 'least-certain', 'review'];

/** Shift and AltGr are keys too. */
function strokesOf(key: string) {
  return /^(Shift\+.+|[!*+:\p{Lu}]|[^ -~])$/u.test(key) ? 2 : 1;
}

/** Knows the gold readings, sees only what the editor shows, and never slips. */
export class SimulatedAnnotator {
  keystrokes = 0;
  stops = 0;
  private readonly page: ReturnType<FakeVsCode['open']>;

  constructor(
    vscode: FakeVsCode,
    private readonly gold: readonly Sentence[],
  ) {
    this.page = vscode.open();
  }

  async tokenByToken() {
    await this.press();
    while (this.status !== 'decided' && this.status !== 'suspicious') await this.decide();
  }

  /** Confirms up to the last wrong suggestion of each sentence, and accepts the rest at once. */
  async sentenceBySentence() {
    await this.press();
    while (this.status !== 'decided' && this.status !== 'suspicious') {
      const { sentence } = this.current.address;
      const open = this.shown.flatMap((token, index) => (token.chosen === 0 ? [{ token, index }] : []));
      const isRight = open.every(({ token, index }) => token.tag === this.goldAt(sentence, index)?.tag);
      await (isRight && open.length > 2 ? this.press('Shift+Enter') : this.decide());
    }
  }

  /** Decides what the model is unsure of, and accepts the rest unseen. */
  async doubtsOnly(order: Order) {
    await this.useOrder(order);
    while (this.status === 'doubtful') await this.decide();
    await this.press('!');
  }

  async review() {
    await this.useOrder('review');
    const seen = new Set<string>();
    while (this.status === 'suspicious' && !seen.has(JSON.stringify(this.current.address))) {
      seen.add(JSON.stringify(this.current.address));
      await this.decide();
    }
  }

  private get state(): State {
    return this.page.controller.state;
  }

  private get current() {
    return this.state.current!;
  }

  private get shown() {
    const { sentences, current } = this.state;
    return sentences.find(({ index }) => index === current!.address.sentence)!.tokens;
  }

  private get status() {
    return this.shown[this.current.address.token].status;
  }

  private goldAt(sentence: number, token: number) {
    return this.gold[sentence].tokens[token].readings.find(({ chosen }) => chosen);
  }

  private async press(...keys: string[]) {
    for (const key of keys) this.keystrokes += strokesOf(key);
    const failure = (await this.page.type(...keys)).notices.find(({ severity }) => severity === 'error');
    if (failure) throw new Error(`${keys.join(' ')}: ${failure.text}`);
  }

  private async useOrder(order: Order) {
    const turns = ORDERS.indexOf(order) - ORDERS.indexOf(this.state.order);
    await this.press(...'*'.repeat(turns));
  }

  private async decide() {
    this.stops++;
    const { address, readings } = this.current;
    const gold = this.goldAt(address.sentence, address.token);
    // The editor takes no tag from outside the tagset, so such a token ends up wrong.
    if (!gold || !NKJP.tag(gold.tag)) return this.press('Enter');
    const withTag = readings.filter(({ tag }) => tag === gold.tag);
    const wanted = withTag.find(({ lemma }) => lemma === gold.lemma) ?? withTag.at(0);
    return wanted ? this.choose(wanted) : this.add(gold);
  }

  /** Types the tag's values, the most telling first, until the reading has a digit. */
  private async choose(wanted: ReadingView) {
    const { readings } = this.current.detail;
    const rankWith = (words: string[]) => filtered(readings, words.join(' ')).indexOf(wanted);
    const [words, unused] = [[] as string[], wanted.parts.map(({ value }) => value)];
    while (rankWith(words) >= 9 && unused.length > 0) {
      unused.sort((a, b) => rankWith([...words, a]) - rankWith([...words, b]));
      words.push(unused.shift()!);
    }
    const rank = rankWith(words);
    const keys = rank < 9 ? [String(rank + 1)] : [...Array<string>(rank).fill('ArrowDown'), 'Enter'];
    await this.press(...words.join(' '), ...keys);
  }

  private async add({ lemma, tag }: Reading) {
    const dialog = () => this.state.dialog as Extract<State['dialog'], { kind: 'add-reading' }>;
    await this.press('+');
    await this.press(...(dialog().lemma.text === lemma ? '' : lemma), 'Tab');
    while (dialog().tag.text !== tag) {
      const { text } = dialog().tag;
      const offered = dialog().completions.at(0)?.text ?? text;
      const helps = offered.length > text.length && `${tag}:`.startsWith(offered.replace(/:?$/, ':'));
      await this.press(helps ? 'Tab' : tag[text.length]);
    }
    await this.press('Enter');
  }
}
