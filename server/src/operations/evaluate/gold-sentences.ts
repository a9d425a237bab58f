import { plural } from '../../base/language';
import { mainPath } from '../../corpus/lattice-paths';
import { ProblemLog } from '../../corpus/problem-log';
import { InputReader, type Input } from '../../corpus/reader';
import { placeName, positionIn, type CorpusSource, type PlacedBlock } from '../../corpus/source';
import type { Token } from '../../corpus/token';
import type { TestSentence, TestToken } from '../../metrics/answer';
import type { EvaluationHost } from './request';

export interface PlacedToken extends Token, TestToken {
  place(): string;
}

export interface PlacedSentence extends TestSentence {
  readonly source: CorpusSource;
  /** Those on its main path. */
  readonly tokens: readonly PlacedToken[];
}

function sentenceIn(placed: PlacedBlock, source: CorpusSource): PlacedSentence | undefined {
  const { sentence, broken } = placed.block;
  if (!sentence || broken) return undefined;
  const path = mainPath(sentence.tokens).map((index) => sentence.tokens[index]);
  return {
    source,
    file: source.name,
    startsParagraph: sentence.startsParagraph,
    tokens: path.map(({ form, spaceBefore, readings, start }) => ({
      form,
      spaceBefore,
      readings,
      gold: readings.filter(({ chosen }) => chosen),
      place: () => placeName(source.name, positionIn(placed, start)),
    })),
    position: (token) => positionIn(placed, path[token].formSpan.start),
  };
}

/** The sentences that are not broken, in runs of up to `length` from one file. The others are reported. */
export async function* wholeSentences(
  inputs: readonly Input[],
  length: number,
  { progress, tell }: EvaluationHost,
): AsyncGenerator<PlacedSentence[], undefined> {
  const reader = new InputReader(inputs, progress, tell);
  const problems = new ProblemLog(tell);
  for (const input of inputs) {
    const source = await input.open();
    const run: PlacedSentence[] = [];
    for await (const batch of reader.batchesOf(source)) {
      for (const placed of batch) {
        problems.take(source.name, placed);
        const sentence = sentenceIn(placed, source);
        if (sentence && run.push(sentence) === length) yield run.splice(0);
      }
    }
    if (run.length > 0) yield run;
  }
  problems.finish();
  const broken = problems.brokenSentences;
  if (broken > 0)
    tell(plural(broken, '{0} broken sentence left out.', '{0} broken sentences left out.'), 'warning');
  return undefined;
}
