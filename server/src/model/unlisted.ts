import type { ParsedReading } from '../morphology/dictionary';
import type { Word } from '../morphology/word';
import type { Tag } from '../tagset/tagset';
import { listedPrediction, type Prediction } from './prediction';

/** A vote can be won by a tag that is no candidate. */

/** The tag with the lemma of the likeliest candidate of its class, or else of the likeliest of all. */
export function readingWith(tag: Tag, { candidates }: Word): ParsedReading {
  const sameClass =
    candidates.find((candidate) => candidate.tag.classIndex === tag.classIndex) ?? candidates[0];
  return { lemma: sameClass.lemmas[0].lemma, tag };
}

/** Only an annotator adds to a token's own list, so the winner is offered beside it. */
export function besideOwnList({ readings, unknown, votes }: Prediction, winner: Tag): Prediction {
  const unlisted = readings.find(({ tag }) => tag === winner);
  const listed = listedPrediction(
    readings.filter((reading) => reading !== unlisted),
    { unknown, votes },
  );
  return { ...listed, confidence: listed.confidence * (1 - (unlisted?.probability ?? 0)), unlisted };
}
