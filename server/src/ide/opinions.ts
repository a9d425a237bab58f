import { firstIndex } from '../base/binary-search';
import { getOrAdd, sum } from '../base/collections';
import { tokensOf, type Block, type Span } from '../corpus/block';
import { covers, type LemmaAndTag } from '../corpus/choice';
import { CorpusDocument } from '../corpus/document';
import { mainPath, pathThrough } from '../corpus/lattice-paths';
import type { OtherColumns, Version } from '../metrics/agreement-report';
import { lettersOf } from '../operations/compare/alignment';
import { asListed } from '../operations/compare/choices';
import { agreedColumns } from '../operations/compare/columns';
import type { OpinionEntry } from '../operations/compare/opinion-file';
import { locatePassages } from '../operations/compare/passages';
import type { Opinion } from './annotator/views';
import type { TokenPlace } from './places';

type Located = Span & Pick<OpinionEntry, 'versions'>;

const lettersByBlock = new WeakMap<Block, string>();

function lettersAlong(block: Block, path: readonly number[]): string {
  return path.map((index) => lettersOf(tokensOf(block)[index].form)).join('');
}

function lettersIn(block: Block): string {
  return getOrAdd(lettersByBlock, block, () =>
    block.broken ? '' : lettersAlong(block, mainPath(tokensOf(block))),
  );
}

/** The disagreements of one merged file, which follow its text through edits. */
export class Disagreements {
  private readonly entries: readonly OpinionEntry[];
  private blocks: readonly Block[] = [];
  private pieces: readonly string[] = [];
  private located: readonly Located[] = [];

  constructor(entries: readonly OpinionEntry[]) {
    this.entries = entries.toSorted((a, b) => a.at - b.at);
  }

  /** The disagreement that a token overlaps, and the token's span. Both count letters of the text. */
  at(corpus: CorpusDocument, { block, base, index, token }: TokenPlace): [Located | undefined, Span] {
    this.follow(corpus.blocks);
    const { located, pieces } = this;
    const path = pathThrough(tokensOf(block), index);
    const earlier = sum(pieces.slice(0, corpus.blockIndexAt(base)).map(({ length }) => length));
    const start = earlier + lettersAlong(block, path.slice(0, path.indexOf(index))).length;
    const end = start + lettersOf(token.form).length;
    const next = located.at(firstIndex(located.length, (at) => located[at].end > start));
    return [next && next.start < end ? next : undefined, { start, end }];
  }

  private follow(blocks: readonly Block[]): void {
    if (blocks === this.blocks) return;
    const pieces = blocks.map((block, at) =>
      block === this.blocks[at] ? this.pieces[at] : lettersIn(block),
    );
    const isSame = pieces.length === this.pieces.length && pieces.every((own, at) => own === this.pieces[at]);
    [this.blocks, this.pieces] = [blocks, pieces];
    if (isSame) return;
    this.located = locatePassages(pieces.join(''), this.entries)
      .flatMap((span, at) => (span ? { ...span, versions: this.entries[at].versions } : []))
      .sort((a, b) => a.start - b.start);
  }
}

/** After a split or a merge, the token may be one that another annotator has. */
function opinionIn(version: Version, stretch: Span, span: Span, { token }: TokenPlace): Opinion {
  const { annotator, tokens } = version;
  const letters = lettersOf(token.form);
  let at = stretch.start;
  const same = tokens.find(({ form }) => {
    const own = lettersOf(form);
    at += own.length;
    return at === span.end && own === letters;
  });
  const isWhole = span.start === stretch.start && span.end === stretch.end;
  const theirs = same ?? (isWhole && tokens.length === 1 ? tokens[0] : undefined);
  return {
    annotator,
    readings: (theirs?.readings ?? []).map((reading) => asListed(reading, token.readings)),
    ...(theirs?.columns && { columns: theirs.columns }),
    forms: same ? undefined : tokens.map(({ form }) => form),
    startsSentence: span.start === stretch.start ? version.startsSentence : undefined,
  };
}

/** Each annotator's version of a token. Undefined outside a merged file, and empty where all agreed. */
export function opinionsOn(
  { corpus, disagreements }: { corpus: CorpusDocument; disagreements?: Disagreements },
  place: TokenPlace,
): Opinion[] | undefined {
  if (!disagreements || place.block.broken) return undefined;
  const [stretch, span] = disagreements.at(corpus, place);
  return stretch?.versions.map((version) => opinionIn(version, stretch, span, place)) ?? [];
}

/** The other columns on which the annotators who chose this reading agree. */
export function columnsBehind(opinions: readonly Opinion[], reading: LemmaAndTag): OtherColumns {
  const backers = opinions.filter(({ readings }) => readings.some((own) => covers(own, reading)));
  return agreedColumns(backers.map(({ columns }) => columns));
}
