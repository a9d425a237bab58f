import type { Anchor } from '../../../server/src/lsp/messages';

/** As VS Code reports it. The changes of one version apply one after another. */
export interface TextChange {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

const KEPT_VERSIONS = 200;
/** An edit with more changes than this is a bulk edit, with no single place to go to. */
const MOST_LOCAL_CHANGES = 200;

/** The latest changes to a document, through which an anchor is brought up to date. */
export class ChangeLog {
  private readonly byVersion = new Map<number, readonly Replacement[]>();

  record(version: number, changes: readonly TextChange[]): void {
    const replacements = changes.map(({ rangeOffset: from, rangeLength, text }) => ({
      from,
      to: from + rangeLength,
      length: text.length,
    }));
    this.byVersion.set(version, replacements);
    this.byVersion.delete(version - KEPT_VERSIONS);
  }

  /** Moves an anchor to a later version. With a gap in the log, its span becomes the whole document. */
  follow(anchor: Anchor, version: number): Anchor {
    let { start, end } = anchor;
    for (let next = anchor.version + 1; next <= version; next++) {
      const replacements = this.byVersion.get(next);
      if (!replacements) return anywhereIn(anchor, version);
      for (const { from, to, length } of replacements) {
        const growth = length - (to - from);
        if (to <= start) [start, end] = [start + growth, end + growth];
        else if (from < end) [start, end] = [Math.min(start, from), Math.max(end, to) + growth];
      }
    }
    return { ...anchor, version, start, end };
  }

  /** Where the change that led to a version starts, if it was local. */
  placeOf(version: number): number | undefined {
    const replacements = this.byVersion.get(version) ?? [];
    if (replacements.length === 0 || replacements.length > MOST_LOCAL_CHANGES) return undefined;
    return Math.min(...replacements.map(({ from }) => from));
  }
}

export function anywhereIn(anchor: Anchor, version: number): Anchor {
  return { ...anchor, version, start: 0, end: Number.MAX_SAFE_INTEGER };
}
