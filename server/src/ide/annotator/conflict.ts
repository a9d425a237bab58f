import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import { hashText } from '../../base/hash';
import type { Block } from '../../corpus/block';
import { conflictsIn, isWhole, SIDES, type WholeConflict } from '../../corpus/conflicts';
import { disputeIn, type Dispute, type Version } from '../../corpus/dispute';
import type { CorpusDocument } from '../../corpus/document';
import { movedBy } from '../../corpus/edits';
import { runningText } from '../../corpus/lattice-paths';
import { chosenOf } from '../../corpus/token';
import type { DocumentAnalysis } from '../document-analysis';
import type { Change } from '../fixes';
import { glossOfTag } from '../options';
import type { Settling } from './steps';
import type { ConflictView, VersionView } from './views';

const CONTEXT_TOKENS = 8;
const MOST_TOKENS = 12;
const MOST_LINES = 4;
const LONGEST_LINE = 200;

const conflictsByBlock = new WeakMap<Block, readonly WholeConflict[]>();
const disputeByBlock = new WeakMap<Block, Dispute>();

function conflictsOf(block: Block): readonly WholeConflict[] {
  return getOrAdd(conflictsByBlock, block, () => conflictsIn(block.text).filter(isWhole));
}

interface PlacedDispute {
  readonly dispute: Dispute;
  readonly sentence: number;
  readonly base: number;
  readonly id: number;
}

function firstDispute(corpus: CorpusDocument): PlacedDispute | undefined {
  const sentence = corpus.blocks.findIndex((block) => conflictsOf(block).length > 0);
  if (sentence < 0) return undefined;
  const block = corpus.blocks[sentence];
  const dispute = getOrAdd(disputeByBlock, block, () =>
    disputeIn(corpus.format, block.text, conflictsOf(block)),
  );
  return { dispute, sentence, base: corpus.startOf(sentence), id: hashText(block.text) };
}

function atMost<Item>(items: readonly Item[], count: number): { shown: Item[]; more: number } {
  return { shown: items.slice(0, count), more: Math.max(0, items.length - count) };
}

function versionView({ tagset }: DocumentAnalysis, version: Version, other: Version): VersionView {
  const shared = new Set(other.text.split('\n'));
  const lines = version.text.split('\n').filter((line) => !shared.has(line) && line.trim() !== '');
  const [tokens, own] = [atMost(version.tokens, MOST_TOKENS), atMost(lines, MOST_LINES)];
  return {
    label: version.label,
    tokens: tokens.shown.map((token) => ({
      form: token.form,
      chosen: chosenOf(token).map(({ lemma, tag }) => ({ lemma, tag, gloss: glossOfTag(tag, tagset) })),
    })),
    moreTokens: tokens.more,
    lines: own.shown.map((line) => line.trim().slice(0, LONGEST_LINE)),
    moreLines: own.more,
  };
}

/** The first dispute of the document's first merge conflict. */
export function conflictViewOf(analysis: DocumentAnalysis): ConflictView | undefined {
  const { corpus, lines } = analysis;
  const found = firstDispute(corpus);
  if (!found) return undefined;
  const { dispute, sentence, base, id } = found;
  const { ours, theirs, ancestor, before, after } = dispute;
  return {
    id,
    sentence,
    offset: base + dispute.start,
    line: lines.positionAt(base + dispute.start).line + 1,
    count: corpus.blocks.reduce((count, block) => count + conflictsOf(block).length, 0),
    before: runningText(before.slice(-CONTEXT_TOKENS)),
    forms: runningText(ours.tokens.slice(0, MOST_TOKENS)),
    after: runningText(after.slice(0, CONTEXT_TOKENS)),
    sides: SIDES.map((side) => ({
      side,
      ...versionView(analysis, dispute[side], side === 'ours' ? theirs : ours),
    })),
    ancestor: ancestor && versionView(analysis, ancestor, ancestor),
  };
}

/** Settles the dispute that was shown with this id. */
export function settling({ corpus }: DocumentAnalysis, { id, side }: Settling): Change {
  const found = firstDispute(corpus);
  if (found?.id !== id) throw new InputError(t('The conflict was changed elsewhere, so nothing was done.'));
  return { edits: movedBy([found.dispute.edits[side]], found.base) };
}
