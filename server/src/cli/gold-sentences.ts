import type { SourceToken } from '../corpus/block';
import { mainPath } from '../corpus/paths';
import { placeName, positionIn, type CorpusSource } from '../corpus/source';
import type { Sentence } from '../corpus/token';
import { InputReader, type Input } from './inputs';
import { counted, say } from './messages';
import { ProblemLog } from './problem-log';
import type { ReportProgress } from './progress';

export interface PlacedToken extends SourceToken {
  place(): string;
}

export interface PlacedSentence extends Sentence {
  readonly source: CorpusSource;
  /** Those on its main path. */
  readonly tokens: readonly PlacedToken[];
}

/** The sentences that are not broken. The others are reported. */
export async function* wholeSentences(
  inputs: readonly Input[],
  report: ReportProgress,
): AsyncGenerator<PlacedSentence, undefined> {
  const reader = new InputReader(inputs, report);
  const problems = new ProblemLog();
  for (const input of inputs) {
    const source = await input.open();
    for await (const batch of reader.batchesOf(source)) {
      for (const placed of batch) {
        problems.take(source.name, placed);
        const { sentence, broken } = placed.block;
        if (!sentence || broken) continue;
        const tokens = mainPath(sentence.tokens).map((index) => {
          const token = sentence.tokens[index];
          return {
            ...token,
            edge: undefined,
            place: () => placeName(source.name, positionIn(placed, token.start)),
          };
        });
        yield { ...sentence, source, tokens };
      }
    }
  }
  problems.finish();
  if (problems.brokenSentences > 0)
    say(`warning: ${counted(problems.brokenSentences, 'broken sentence')} left out.`);
  return undefined;
}
