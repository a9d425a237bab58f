const MARGIN_ABOVE = 0.12;
const MARGIN_BELOW = 0.25;
/** Where the cursor is put once it leaves the margins, as a share of the free height. */
const RESTING_PLACE = 0.3;

/**
 * Scrolls a pane that holds a few sentences between two spacers, which stand for all the others. It follows the
 * cursor until the user scrolls, and then asks for the sentences that come into view. When sentences above the view
 * come, go or change height, the browser's scroll anchoring keeps the text still.
 */
export class Scroller {
  private following = true;
  private asked?: number;
  /** A sentence that was scrolled to before it had arrived. */
  private awaited?: number;
  private readonly watchers = new WeakMap<Element, (near: boolean) => void>();
  private readonly listening = new AbortController();
  private readonly nearness: IntersectionObserver;
  private readonly resizing = new ResizeObserver(() => this.keepCursorInView());

  constructor(
    private readonly pane: HTMLElement,
    private readonly ask: (sentence: number) => void,
  ) {
    this.nearness = new IntersectionObserver(
      (entries) => entries.forEach((entry) => this.watchers.get(entry.target)?.(entry.isIntersecting)),
      { root: pane, rootMargin: '100% 0px' },
    );
    const options = { passive: true, signal: this.listening.signal };
    const stopFollowing = (): void => void (this.following = false);
    for (const type of ['wheel', 'touchmove', 'pointerdown'])
      pane.addEventListener(type, stopFollowing, options);
    pane.addEventListener('scroll', () => this.askForVisible(), options);
    pane.addEventListener('scrollend', () => this.keepCursorInView(), options);
    this.resizing.observe(pane);
    this.resizing.observe(this.loaded);
  }

  /** Calls `watcher` when the element comes within a screen of the view, or leaves. Returns how to stop. */
  watch(element: Element, watcher: (near: boolean) => void): () => void {
    this.watchers.set(element, watcher);
    this.nearness.observe(element);
    return () => this.nearness.unobserve(element);
  }

  followCursor(): void {
    this.following = true;
    this.asked = this.awaited = undefined;
    this.keepCursorInView();
  }

  sentencesChanged(): void {
    const awaited = this.sentences().find((sentence) => indexOf(sentence) === this.awaited);
    if (awaited) {
      this.awaited = undefined;
      this.pane.scrollTop = awaited.offsetTop;
    }
    this.keepCursorInView();
  }

  dispose(): void {
    this.listening.abort();
    this.nearness.disconnect();
    this.resizing.disconnect();
  }

  private get loaded(): HTMLElement {
    return this.pane.querySelector('.loaded')!;
  }

  private sentences(): HTMLElement[] {
    return [...this.loaded.children] as HTMLElement[];
  }

  private keepCursorInView(): void {
    const cursor = this.following ? this.pane.querySelector('.token.current, .current .broken') : null;
    if (!cursor) return;
    const view = this.pane.getBoundingClientRect();
    const { top, height } = cursor.getBoundingClientRect();
    const free = Math.max(view.height - height, 0);
    const offset = top - view.top;
    if (offset >= free * MARGIN_ABOVE - 1 && offset <= free * (1 - MARGIN_BELOW) + 1) return;
    const distance = offset - free * RESTING_PLACE;
    // A cursor that is out of sight is not worth gliding to.
    const inSight = offset >= 0 && offset <= free;
    this.pane.scrollTo({
      top: this.pane.scrollTop + distance,
      behavior: inSight && !prefersReducedMotion() ? 'smooth' : 'instant',
    });
  }

  private askForVisible(): void {
    if (this.following) return;
    const middle = this.pane.scrollTop + this.pane.clientHeight / 2;
    const under = (element: HTMLElement): boolean =>
      element.offsetTop <= middle && middle < element.offsetTop + element.offsetHeight;
    const element = [...this.sentences(), ...this.pane.querySelectorAll<HTMLElement>('.spacer')].find(under);
    if (!element) return;
    const share = (middle - element.offsetTop) / element.offsetHeight;
    const sentence = indexOf(element) + Math.floor(share * Number(element.dataset.count ?? 0));
    const { offsetTop, offsetHeight } = this.loaded;
    const top = this.pane.scrollTop;
    const blank = top > offsetTop + offsetHeight || top + this.pane.clientHeight < offsetTop;
    this.awaited = blank ? sentence : undefined;
    if (sentence !== this.asked) this.ask((this.asked = sentence));
  }
}

function indexOf(element: HTMLElement): number {
  return Number(element.dataset.sentence);
}

function prefersReducedMotion(): boolean {
  return (
    document.body.classList.contains('vscode-reduce-motion') ||
    matchMedia('(prefers-reduced-motion: reduce)').matches
  );
}
