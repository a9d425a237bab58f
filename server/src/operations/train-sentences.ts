import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { tokensOf, type Block } from '../corpus/block';
import { mainPath } from '../corpus/lattice-paths';
import { isDecided, type Token } from '../corpus/token';
import type { ModelData } from '../model/model-data';
import { onThread } from '../tasks/thread';
import { configFor } from '../training/config';
import { dictionariesFor } from '../training/corpus-dictionary';
import { GoldCorpusBuilder } from '../training/gold-corpus';
import { Layout } from '../training/layout';
import { trainModel } from '../training/train';

/** Training with no questions, on sentences that the caller has gathered. */

export interface DecidedSentence {
  readonly path: string;
  /** Counted from 1. */
  readonly line: number;
  readonly tokens: readonly Token[];
}

interface Request {
  readonly sentences: readonly DecidedSentence[];
  readonly isUniversal: boolean;
  readonly precision?: number;
  readonly note?: string;
}

/** Just what training needs of a sentence. Undefined if it has no choice to learn from. */
export function decidedTokens(block: Block): Token[] | undefined {
  const tokens = tokensOf(block);
  if (block.broken || !tokens.some(isDecided)) return undefined;
  return mainPath(tokens).map((index) => {
    const { form, spaceBefore, multiword, columns } = tokens[index];
    const readings = tokens[index].readings.map(({ lemma, tag, chosen, rejected }) => ({
      lemma,
      tag,
      chosen,
      rejected,
    }));
    return { form, spaceBefore, multiword, columns, readings };
  });
}

export const trainOnSentences = onThread(
  'train-sentences',
  async ({ sentences, isUniversal, precision, note }: Request, reporter): Promise<ModelData> => {
    const builder = new GoldCorpusBuilder();
    for (const { path, line, tokens } of sentences)
      builder.add(path, tokens, () => ({ line, column: 1 }), Layout.atLine(line, tokens));
    const corpus = builder.build(undefined, undefined, isUniversal, reporter);
    if (corpus.sentences.length === 0)
      throw new InputError(t('There is nothing to train on yet. Give a few words a lemma and a tag first.'));
    const config = configFor({ preset: 'fast', precision, note });
    return trainModel(corpus, config, await dictionariesFor(corpus, undefined), reporter);
  },
);
