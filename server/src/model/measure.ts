import type { Answer } from '../evaluation/accuracy';
import type { Judgement } from './judgement';

export function answerOf({ readings, confidence, unknown }: Judgement): Answer {
  return { reading: readings[0], model: { confidence, unknown, candidates: readings } };
}
