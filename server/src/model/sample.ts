import { tokensOf, type Block } from '../corpus/block';
import type { Format } from '../corpus/format';
import { tagsIn } from '../corpus/sampling';
import { inLayer, readsUniversal } from '../corpus/tag-layers';
import { universalTag, type Token } from '../corpus/token';
import { formsInText, wordsAmong } from './language';

/** As much of a file's start as tells which model suits it. */
export interface Sample {
  /** Its distinct words, commonest first. */
  readonly words: readonly string[];
  /** By word, a lemma that the file gives it. */
  readonly lemmas?: ReadonlyMap<string, string>;
  /** Its tags, as a model of universal tags or of any others would read them. */
  tags(universal: boolean): readonly string[];
}

const SAMPLED_TOKENS = 2500;
const SAMPLED_CHARACTERS = 64 * 1024;

/** The blocks from the start that a sample is made of. */
export function sampledBlocks(blocks: readonly Block[]): readonly Block[] {
  let tokens = 0;
  const last = blocks.findIndex((block) => (tokens += tokensOf(block).length) >= SAMPLED_TOKENS);
  return last < 0 ? blocks : blocks.slice(0, last + 1);
}

export function sampleOfText(text: string): Sample {
  return { words: wordsAmong(formsInText(text.slice(0, SAMPLED_CHARACTERS))), tags: () => [] };
}

export function sampleOfTokens(tokens: readonly Token[]): Sample {
  const lemmas = new Map<string, string>();
  for (const { form, bareLemma } of tokens) if (bareLemma !== undefined) lemmas.set(form, bareLemma);
  const tags = tokens.flatMap(({ readings }) => readings.map(({ tag }) => tag));
  return { words: wordsAmong(tokens.map(({ form }) => form)), lemmas, tags: () => tags };
}

/** Tags may begin long after the words do. */
function firstTags(blocks: readonly Block[]): string[] {
  const first = blocks.findIndex((block) => tokensOf(block).some(({ readings }) => readings.length > 0));
  return first < 0 ? [] : tagsIn(sampledBlocks(blocks.slice(first)));
}

/** `format` is the one that parsed the blocks, in either layer. */
export function sampleOf(format: Format, all: readonly Block[]): Sample {
  if (format.isRunningText) return sampleOfText(all.map(({ text }) => text).join(''));
  const blocks = sampledBlocks(all);
  const tokens = blocks.flatMap(tokensOf);
  const isUniversal = readsUniversal(format);
  const tags = (universal: boolean): string[] => {
    if (universal === isUniversal || (universal && inLayer(format, true) === format)) return firstTags(all);
    const inColumns = tokens.flatMap(({ columns }) => columns ?? []);
    return inColumns.map((one) => (universal ? universalTag(one) : one.xpos)).filter((tag) => tag !== '');
  };
  return { ...sampleOfTokens(tokens), tags };
}
