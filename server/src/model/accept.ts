import type { WantedReading } from '../corpus/block';
import { addReadings, choose, clearChoice, setChosen, unchanged, type LemmaAndTag } from '../corpus/choice';
import type { Format } from '../corpus/format';
import { hasEdges, ruledOut } from '../corpus/lattice-paths';
import { isDecided, type Token } from '../corpus/token';
import type { ParsedReading } from '../morphology/dictionary';
import { hasOwnList } from '../morphology/own-list';
import type { Tagset } from '../tagset/tagset';
import type { Prediction } from './prediction';

/** What accepting a model's suggestions does to a file. The editor and `disamb tag` share it. */

export interface AcceptOptions {
  /** Decide again the tokens that have a choice. The predictions must then come from the `retag` mode. */
  readonly retag?: boolean;
  /** A token whose certainty is lower is not decided. */
  readonly minProbability?: number;
  /** Give even such a token its candidates, if it has no readings. */
  readonly listUndecided?: boolean;
  /** Choose all the readings that the model leaves, if it leaves several. */
  readonly several?: boolean;
  /** Lists no other candidates beside a choice. See `listsCandidates`. */
  readonly choiceOnly?: boolean;
}

/** Some formats would drop the other candidates, and a stream would pass them off as rejected analyses. */
export function listsCandidates({ holdsReadingLists, choosesBySurvival }: Format): boolean {
  return holdsReadingLists && !choosesBySurvival;
}

export function asText({ lemma, tag }: ParsedReading): LemmaAndTag {
  return { lemma, tag: tag.text };
}

/** The probability that the path runs through the token. */
export function pathShare({ segmentation }: Prediction): number {
  return segmentation?.probability ?? 1;
}

/** The probability that both the segmentation and the tag are right. Thresholds apply to it. */
export function certaintyOf(prediction: Prediction): number {
  return prediction.confidence * pathShare(prediction);
}

/** False for a token off the model's best path. */
export function isSuggested(prediction: Prediction | undefined): boolean {
  return prediction?.segmentation?.onBestPath ?? true;
}

/** The token's readings, and every candidate if it has no list of its own: else the other options would be lost. */
function withCandidates(token: Token, prediction: Prediction, tagset: Tagset): WantedReading[] {
  const readings = unchanged(token.readings);
  return hasOwnList(token, tagset) ? readings : addReadings(readings, prediction.readings.map(asText));
}

/** The token's readings once the annotator has picked this one. */
export function afterChoosing(
  token: Token,
  picked: LemmaAndTag,
  prediction: Prediction | undefined,
  tagset: Tagset,
): WantedReading[] {
  const listed =
    prediction && !isDecided(token) ? withCandidates(token, prediction, tagset) : unchanged(token.readings);
  return choose(listed, picked);
}

/** The token's readings once its suggestion is accepted; undefined when it stays as it is. */
export function afterAccepting(
  token: Token,
  prediction: Prediction,
  tagset: Tagset,
  options: AcceptOptions,
): WantedReading[] | undefined {
  if (isDecided(token) && !options.retag) return undefined;
  if (isSuggested(prediction) && certaintyOf(prediction) >= (options.minProbability ?? 0)) {
    const { lemma, tag } = asText(prediction.best);
    // A lemma that the file already gives is somebody's work too.
    if (token.bareLemma !== undefined && !options.retag)
      return [{ lemma: token.bareLemma, tag, chosen: true }];
    if (options.choiceOnly && token.readings.length === 0) return [{ lemma, tag, chosen: true }];
    const others = options.several ? (prediction.alsoChosen ?? []) : [];
    return others.reduce(
      (readings, other) => setChosen(readings, asText(other), true),
      choose(options.choiceOnly ? unchanged(token.readings) : withCandidates(token, prediction, tagset), {
        lemma,
        tag,
      }),
    );
  }
  return options.listUndecided && !isDecided(token) ? withCandidates(token, prediction, tagset) : undefined;
}

/** [token] its readings once a sentence's suggestions are accepted; undefined where it stays as it is. */
export function acceptedReadings(
  tokens: readonly Token[],
  predictions: readonly Prediction[],
  tagset: Tagset,
  options: AcceptOptions,
): (WantedReading[] | undefined)[] {
  const accepted = tokens.map((token, index) => afterAccepting(token, predictions[index], tagset, options));
  if (!hasEdges(tokens)) return accepted;

  // The path is made by the new choices and, unless they are being replaced, the old ones.
  const out = ruledOut(
    tokens.map(({ edge, readings }, index) => ({
      edge,
      readings: accepted[index] ?? (options.retag ? [] : readings),
    })),
  );
  return tokens.map((token, index) => {
    if (!out[index]) return accepted[index];
    return isDecided(token) ? clearChoice(unchanged(token.readings)) : undefined;
  });
}
