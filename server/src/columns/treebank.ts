import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { tokensOf, type Block } from '../corpus/block';
import { openCorpus, type ReadOptions } from '../corpus/source';
import { hasCoarseXpos } from '../corpus/tag-layers';
import { universalTag, type Columns, type Token } from '../corpus/token';
import { BUILTIN_TAGSETS } from '../tagset/builtin';
import type { Tagset } from '../tagset/tagset';
import type { Context } from './context';
import { UPOS, columnsOfTag, fieldsIn, NO_COLUMNS, withoutRemarks, type Fields } from './fields';
import { countColumns, LearnedColumns, type Example } from './learned';
import type { ColumnMapper } from './mapper';

export interface TreebankWord {
  readonly form: string;
  readonly lemma: string;
  readonly columns: Columns;
}

/** Sentences that have both XPOS and UPOS, and so show how the two go together. It is plain data. */
export type Treebank = readonly (readonly TreebankWord[])[];

/** More words add little, and would hold up the start of work. */
const MOST_WORDS = 30_000;
const LEAST_FROM_A_FILE = 3000;

/** Tells a sentence that has both layers, whichever it was read in. */
export function treebankSentence(
  tokens: readonly Pick<Token, 'form' | 'readings' | 'columns'>[],
  isUniversal: boolean,
): TreebankWord[] | undefined {
  if (!tokens.some(({ columns }) => columns?.upos && columns.xpos)) return undefined;
  return tokens.map(({ form, readings: [reading], columns }) => ({
    form,
    lemma: reading?.lemma ?? '',
    columns: columns ?? (reading ? columnsOfTag(reading.tag, isUniversal) : NO_COLUMNS),
  }));
}

export function treebankIn(blocks: readonly Block[], isUniversal = false, most = MOST_WORDS): Treebank {
  const sentences: TreebankWord[][] = [];
  let words = 0;
  for (const block of blocks) {
    if (words >= most) break;
    const sentence = block.broken ? undefined : treebankSentence(tokensOf(block), isUniversal);
    if (sentence) sentences.push(sentence);
    words += tokensOf(block).length;
  }
  return sentences;
}

async function firstBlocks(path: string, options: ReadOptions, most: number): Promise<Block[]> {
  const blocks: Block[] = [];
  try {
    const source = await openCorpus(path, options);
    let words = 0;
    for await (const batch of source.blocks()) {
      for (const { block } of batch) words += tokensOf(blocks[blocks.push(block) - 1]).length;
      if (words >= most || !source.format.holdsColumns) break;
    }
  } catch (error) {
    // Reading the file proper reports it.
    if (!(error instanceof InputError)) throw error;
  }
  return blocks;
}

/** A sample from the starts of these regular files. */
export async function readTreebank(paths: readonly string[], options: ReadOptions = {}): Promise<Treebank> {
  const share = Math.max(LEAST_FROM_A_FILE, MOST_WORDS / paths.length);
  const parts: Treebank[] = [];
  let words = 0;
  for (const path of paths) {
    if (words >= MOST_WORDS) break;
    parts.push(treebankIn(await firstBlocks(path, options, share)));
    words += parts[parts.length - 1].flat().length;
  }
  return parts.flat();
}

/** Each word that has a tag in the layer, with its other columns. */
export function* examplesIn(treebank: Treebank, isUniversal: boolean): Generator<Example> {
  const known = new Map<string, Fields>();
  for (const sentence of treebank) {
    const words = sentence.map(({ form, lemma, columns }) => ({
      form,
      lemma,
      tag: isUniversal ? universalTag(columns) : columns.xpos,
    }));
    for (const [index, { columns }] of sentence.entries()) {
      if (columns.upos === '' || words[index].tag === '') continue;
      const others = isUniversal ? { ...NO_COLUMNS, xpos: columns.xpos } : { ...columns, xpos: '' };
      const context: Context = (offset) => words[index + offset];
      yield {
        context,
        fields: getOrAdd(known, others.xpos + universalTag(others), () => withoutRemarks(fieldsIn(others))),
      };
    }
  }
}

function isPolish(sentence: Treebank[number]): boolean {
  const valid = sentence.filter(({ columns }) => BUILTIN_TAGSETS.some((tagset) => tagset.tag(columns.xpos)));
  return 2 * valid.length > sentence.filter(({ columns }) => columns.xpos !== '').length;
}

/** A mapper that does as the treebank does, and as `base` where that has no example. It learns on first use. */
export function following(
  treebank: Treebank,
  tagset: Tagset | undefined,
  isUniversal: boolean,
  base?: ColumnMapper,
): ColumnMapper {
  let mapper: ColumnMapper | undefined;
  function learn(): ColumnMapper {
    const wantsPolish = tagset !== undefined && BUILTIN_TAGSETS.includes(tagset);
    const own = isUniversal ? treebank : treebank.filter((sentence) => isPolish(sentence) === wantsPolish);
    const learned = new LearnedColumns(countColumns(examplesIn(own, isUniversal), base), base).mapper;
    if (isUniversal || !hasCoarseXpos(own.flat().map(({ columns }) => columns))) return learned;
    // Such a tag determines no feature, however common one value is.
    return (context) => {
      const derived = learned(context);
      return { ...derived, sure: new Set(derived.sure.has(UPOS) ? [UPOS] : []) };
    };
  }
  return (context) => (mapper ??= learn())(context);
}

/** A file's own sample if that is large, or if the others are from another treebank. Otherwise theirs, which include it. */
export function ownOrPooled(own: Treebank, pooled: Treebank): Treebank {
  const known = new Set(pooled.flat().map(({ columns }) => columns.xpos));
  const words = own.flat();
  const isAlike = 2 * words.filter(({ columns }) => known.has(columns.xpos)).length >= words.length;
  return isAlike && words.length < LEAST_FROM_A_FILE ? pooled : own;
}
