/** Aligns two tokenisations by their letters, and finds its way back where the texts themselves differ. */

/** A form's letters without spaces. State files hold the result, so it must never change. */
export function lettersOf(form: string): string {
  return form.normalize('NFD').replace(/[\s\u200B]/g, '');
}

export interface Spelling {
  readonly letters: string;
  /** [token] where its letters start. One more entry is the end of the last. */
  readonly starts: readonly number[];
  readonly startsSentence: readonly boolean[];
  /** [token] whether it is just one of the ways through a lattice, of which none is chosen. */
  readonly unsettled: readonly boolean[];
}

/** `unsettled` is another segmentation where one side has not chosen any. `text` is a few other words. */
export const Link = { missing: 0, same: 1, segmentation: 2, unsettled: 3, text: 4 } as const;

/** The links between two texts. Each array is indexed by the tokens of the first text. Neighbours with one `from` are linked as a whole. */
export interface Alignment {
  readonly links: Uint8Array;
  /** The tokens of the second text from which and up to which the link goes; -1 with no link. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The share of the shorter text's letters that both have. */
  readonly overlap: number;
}

/** A boundary between tokens in each of the texts. */
type Cut = readonly [number, number];

/** The most tokens that two segmentations take to meet again. */
const LONGEST_DETOUR = 200;
/** With more tokens than this, other words are another text, and not a correction. */
const LONGEST_CORRECTION = 8;
const LONGEST_SHARED_OPENING = 50;
const FIRST_REACH = 16;
/** The letters that must agree for the texts to be in step again. A longer jump needs more proof. */
const FIRST_PROOF = 24;
const MORE_PROOF = 16;

const sizeOf = ({ starts }: Spelling): number => starts.length - 1;

function between({ letters, starts }: Spelling, one: number, other: number): string {
  return letters.substring(starts[one], starts[other]);
}

class LetterAligner {
  private readonly links: Uint8Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly end: Cut;

  constructor(
    private readonly a: Spelling,
    private readonly b: Spelling,
  ) {
    this.end = [sizeOf(a), sizeOf(b)];
    this.links = new Uint8Array(sizeOf(a));
    this.from = new Int32Array(sizeOf(a)).fill(-1);
    this.to = this.from.slice();
  }

  run(): Alignment {
    const { a, b, end, links, from, to } = this;
    for (let at: Cut = [0, 0]; at[0] < end[0] && at[1] < end[1];) {
      const next = this.meeting(at, end, 1);
      if (next) this.link(at, next, this.kindOf(at, next));
      at = next ?? this.recover(at);
    }
    const shared = links.reduce(
      (count, link, token) =>
        link === Link.missing || link === Link.text ? count : count + a.starts[token + 1] - a.starts[token],
      0,
    );
    return { links, from, to, overlap: shared / Math.min(a.letters.length, b.letters.length) };
  }

  private link([i, j]: Cut, [p, q]: Cut, kind: number): void {
    for (let token = i; token < p; token++) {
      this.links[token] = kind;
      this.from[token] = j;
      this.to[token] = q;
    }
  }

  private kindOf([i, j]: Cut, [p, q]: Cut): number {
    if (p === i + 1 && q === j + 1) return Link.same;
    const isOpen = this.a.unsettled.slice(i, p).every(Boolean) || this.b.unsettled.slice(j, q).every(Boolean);
    return isOpen ? Link.unsettled : Link.segmentation;
  }

  /** The nearest cut towards `limit` with the same letters on the way in both texts. */
  private meeting([i, j]: Cut, limit: Cut, step: 1 | -1): Cut | undefined {
    const { a, b } = this;
    let [p, q] = [i + step, j + step];
    for (let taken = 0; taken < LONGEST_DETOUR; taken++) {
      if (step * (p - limit[0]) > 0 || step * (q - limit[1]) > 0) break;
      const lead = step * (a.starts[p] - a.starts[i] - (b.starts[q] - b.starts[j]));
      if (lead === 0) return between(a, i, p) === between(b, j, q) ? [p, q] : undefined;
      if (lead < 0) p += step;
      else q += step;
    }
    return undefined;
  }

  /** Deals with the difference that starts here, and gives the cut from which to go on. */
  private recover(start: Cut): Cut {
    let end = this.anchorAfter(start);
    for (let back = this.meeting(end, start, -1); back; back = this.meeting(end, start, -1)) end = back;
    const [own, others] = [end[0] - start[0], end[1] - start[1]];
    if (own === 0 || others === 0) return this.asWholeSentences(start, end, own === 0 ? 1 : 0);
    if (own === others && this.linkOneByOne(start, own)) return end;
    if (Math.max(own, others) <= LONGEST_CORRECTION) this.link(start, end, Link.text);
    return end;
  }

  /** The reach grows by a factor, so the search costs time in proportion to what it skips. */
  private anchorAfter([i, j]: Cut): Cut {
    const { a, b, end } = this;
    for (let reach = FIRST_REACH, proof = FIRST_PROOF; ; reach *= 4, proof += MORE_PROOF) {
      const opening = ({ letters, starts }: Spelling, token: number): string =>
        letters.slice(starts[token], starts[token] + proof);
      const earliest = new Map<string, number>();
      for (let q = Math.min(j + reach, end[1]) - 1; q >= j; q--) earliest.set(opening(b, q), q);
      let best: Cut | undefined;
      for (let p = i; p < Math.min(i + reach, end[0]); p++) {
        const q = earliest.get(opening(a, p));
        if (q !== undefined && p + q > i + j && (!best || p + q < best[0] + best[1])) best = [p, q];
      }
      if (best || (i + reach >= end[0] && j + reach >= end[1])) return best ?? end;
    }
  }

  /** Links tokens in pairs, for typos that lie too close together to leave an anchor between them. */
  private linkOneByOne([i, j]: Cut, count: number): boolean {
    const alike = Array.from(
      { length: count },
      (_, at) => between(this.a, i + at, i + at + 1) === between(this.b, j + at, j + at + 1),
    );
    if (3 * alike.filter(Boolean).length < count) return false;
    alike.forEach((isSame, at) =>
      this.link([i + at, j + at], [i + at + 1, j + at + 1], isSame ? Link.same : Link.text),
    );
    return true;
  }

  /** A missing sentence may open with the same words as the next, which were then linked too early. */
  private asWholeSentences(start: Cut, end: Cut, side: 0 | 1): Cut {
    const longer = side === 0 ? this.a : this.b;
    for (let back = 0; back < LONGEST_SHARED_OPENING; back++) {
      const [first, next] = [start[side] - back, end[side] - back];
      if (longer.startsSentence[first] && longer.startsSentence[next]) {
        this.link([start[0] - back, -1], [start[0], -1], Link.missing);
        return [end[0] - back, end[1] - back];
      }
      const earlier = start[0] - back - 1;
      const isLinked = this.links[earlier] === Link.same && this.to[earlier] === start[1] - back;
      if (!isLinked || between(longer, first - 1, first) !== between(longer, next - 1, next)) break;
    }
    return end;
  }
}

export function align(first: Spelling, second: Spelling): Alignment {
  return new LetterAligner(first, second).run();
}
