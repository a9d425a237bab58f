import { randomUUID } from 'node:crypto';
import { getOrAdd } from '../../../base/collections';
import type { Block, Span } from '../../block';
import type { TeiStyle } from './style';

/** Splits an id into a stem, a number and a suffix, such as `morph_1.2.`, `3` and `-lex`. */
const NUMBERED = /^(.*\d.*[._])(\d{1,9})(-lex|-msd)$/;
const ID = /\sxml:id\s*=\s*["']([^"'<]*)/g;

/** The ids of a block that differ in their last number only. As a span, it is where they occur. */
interface Series extends Span {
  readonly highest: number;
}

interface BlockIds {
  readonly all: ReadonlySet<string>;
  readonly series: ReadonlyMap<string, Series>;
}

const blockIds = new WeakMap<Block, BlockIds>();

function findIds(block: Block): BlockIds {
  const ids = { all: new Set<string>(), series: new Map<string, Series>() };
  for (const { 1: id, index } of block.text.matchAll(ID)) {
    ids.all.add(id);
    const [, stem, number, suffix] = NUMBERED.exec(id) ?? [];
    if (stem === undefined) continue;
    const { start = index, highest = 0 } = ids.series.get(stem + suffix) ?? {};
    ids.series.set(stem + suffix, { start, end: index, highest: Math.max(highest, Number(number)) });
  }
  return ids;
}

/**
 * Makes ids for the new readings of one token. Only its sentence is known here, so each id starts with a stem that
 * no other token of the file has. Existing numbers have gaps, so new ones continue from the highest.
 */
export class ReadingIds {
  private readonly counters = new Map<string, number>();

  private constructor(
    private readonly stem: string,
    private readonly flat: boolean,
    private readonly taken?: BlockIds,
  ) {}

  /** For a new token, whose id must be unique in the file. */
  static forSeg(segId: string, { flatIds }: TeiStyle, block?: Block): ReadingIds {
    const stem = flatIds ? `${segId}_` : `${segId.replace(/-seg$/, '')}.`;
    return new ReadingIds(stem, flatIds, block && getOrAdd(blockIds, block, findIds));
  }

  /** Continues the series of the token's own `<fs type="lex">`, unless other tokens share it. */
  static forToken(block: Block, token: Span, style: TeiStyle, segId?: string, lexId?: string): ReadingIds {
    const taken = getOrAdd(blockIds, block, findIds);
    const stem = NUMBERED.exec(lexId ?? '')?.[1];
    const series = taken.series.get(`${stem}-lex`);
    if (stem && series && series.start >= token.start && series.end < token.end) {
      return new ReadingIds(stem, stem.endsWith('_'), taken);
    }
    return ReadingIds.forSeg(segId ?? `morph_${randomUUID()}`, style, block);
  }

  lex(): string {
    return this.next(this.stem, '-lex');
  }

  msd(lexId: string | undefined): string {
    const isNested = !this.flat && lexId?.startsWith(this.stem);
    return this.next(lexId && isNested ? `${lexId.replace(/-lex$/, '')}.` : this.stem, '-msd');
  }

  private next(stem: string, suffix: string): string {
    const key = stem + suffix;
    let number = this.counters.get(key) ?? this.taken?.series.get(key)?.highest ?? (this.flat ? -1 : 0);
    do number++;
    while (this.taken?.all.has(stem + number + suffix));
    this.counters.set(key, number);
    return stem + number + suffix;
  }
}
