import { editToken } from '../../columns/keeper';
import type { TextEdit, WantedReading } from '../../corpus/block';
import { movedBy } from '../../corpus/edits';
import type { Companions } from '../../corpus/format';
import type { OtherColumns } from '../../metrics/agreement-report';
import type { DocumentAnalysis } from '../document-analysis';
import type { TokenPlace } from '../places';

/** What a fix does. */
export interface Change {
  /** In the offsets of the document. */
  readonly edits: readonly TextEdit[];
  /** For a change that reaches beyond the screen: what it did, in a sentence. */
  readonly summary?: string;
}

/** An edit that is offered to the user. Listing fixes is cheap, because the work is left to `change`. */
export interface Fix {
  /** Finds the fix again among those at the same place. */
  readonly id: string;
  readonly title: string;
  /** The codes of the diagnostics that it fixes. */
  readonly answers?: readonly string[];
  /** `preferred` is the one to apply unseen. `unlikely` goes last. `source` stays out of the quick fixes. */
  readonly priority?: 'preferred' | 'unlikely' | 'source';
  /** How many tokens `change` must go through, when that is more than one. */
  readonly size?: number;
  change(signal: AbortSignal): Change | Promise<Change>;
}

export interface FixContext {
  readonly analysis: DocumentAnalysis;
  readonly offset: number;
  /** The token at the offset, unless its sentence is broken. */
  readonly place: TokenPlace | undefined;
  readonly companions?: Companions;
}

export type FixProvider = (context: FixContext) => Fix[];

/** The change that leaves a token with just these readings, and its other columns in step. */
export function rewriting(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  wanted: readonly WantedReading[],
  onlyFills = false,
): Change {
  const readings = analysis.suggestedIn(place.block);
  return {
    edits: movedBy(
      editToken(analysis.format, analysis.keeper, place, wanted, { readings, onlyFills }),
      place.base,
    ),
  };
}

/** As `rewriting`, but the columns that are given take the place of those that would follow. */
export function rewritingWith(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  wanted: readonly WantedReading[],
  stated: OtherColumns,
): Change {
  const { format, keeper } = analysis;
  const choosing = { readings: analysis.suggestedIn(place.block), stated };
  return { edits: movedBy(editToken(format, keeper, place, wanted, choosing), place.base) };
}
