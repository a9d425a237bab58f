import { columnUseIn, type ColumnKeeper } from '../columns/keeper';
import { treebankIn, type Treebank } from '../columns/treebank';
import { tokensOf } from '../corpus/block';
import type { CorpusDocument } from '../corpus/document';
import { readsUniversal } from '../corpus/tag-layers';
import { isDecided } from '../corpus/token';
import { keeperFor, withModelColumns } from '../model/column-keeper';
import type { Model } from '../model/model';
import type { Tagset } from '../tagset/tagset';

const SAMPLED_BLOCKS = 100;
/** The first edit waits for these to be learned from. */
const OWN_WORDS = 10_000;

/** The keeper of an open document's columns. It follows the document, and the workspace's other files where that is small. */
export function documentKeeper(
  corpus: CorpusDocument,
  tagset: Tagset | undefined,
  model: Model | undefined,
  others: Treebank,
): ColumnKeeper | undefined {
  const { format, blocks } = corpus;
  if (!format.holdsColumns) return undefined;
  const isUniversal = readsUniversal(format);
  const own = treebankIn(blocks, isUniversal, OWN_WORDS);
  const treebank = own.flat().length < OWN_WORDS / 2 ? [...own, ...others] : own;
  const found = columnUseIn(blocks.slice(0, SAMPLED_BLOCKS));
  // A file that has no tags yet gets all columns, as UD's tools expect.
  const isBlank = !blocks
    .slice(0, SAMPLED_BLOCKS)
    .some((block) => tokensOf(block).some((token) => token.columns ?? isDecided(token)));
  const use = isBlank
    ? {
        ...found,
        upos: !isUniversal,
        feats: !isUniversal,
        miscCase: others.flat().some(({ columns }) => columns.miscCase),
      }
    : found;
  return keeperFor(treebank, { isUniversal, use: model ? withModelColumns(use, model) : use, tagset, model });
}
