import { ModelError } from '../../base/errors';
import { tokensOf, type Block } from '../../corpus/block';
import type { CorpusSource } from '../../corpus/source';
import { isDecided } from '../../corpus/token';
import { fitSource } from '../../model/fit';
import type { Model } from '../../model/model';
import type { FileAnnotator } from '../rewrite/transform';

/** An analyser's stream may leave nothing to choose. It then needs no model, so one that does not suit it is no obstacle. */

const areDecided = (blocks: readonly Block[]): boolean =>
  blocks.every((block) => tokensOf(block).every(isDecided));

/** Why the model does not suit the file, if that is a stream whose start is decided throughout. */
export function mismatchWithDecided(model: Model, source: CorpusSource): string | undefined {
  const isIdle = source.format.choosesBySurvival && areDecided(source.sample());
  return isIdle ? fitSource(model, source).problem : undefined;
}

/** Passes the stream on as it is, and refuses it at the first token that would need the model. */
export function passingOn({ name }: CorpusSource, mismatch: string): FileAnnotator {
  return {
    watch(batch) {
      if (!areDecided(batch.map(({ block }) => block))) throw new ModelError(`${name}: ${mismatch}`);
    },
    edit: ({ text }) => text,
    annotate: (sentence) => sentence,
    segment: () => [],
  };
}
