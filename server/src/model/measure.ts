import type { Answer } from '../evaluation/accuracy';
import type { Judgement } from './judgement';

export function answerOf({ readings, best, confidence, unknown }: Judgement): Answer {
  return {
    reading: { lemma: best.lemma, tag: best.tag.text },
    unknown,
    model: { confidence, candidates: readings },
  };
}
