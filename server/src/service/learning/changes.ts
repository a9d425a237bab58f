import type { Block } from '../../corpus/block';
import { isDecided } from '../../corpus/token';
import { tokensOf } from '../places';
import { choiceOf, type ChangedChoice } from './tutor';

/** What an edit did to the choices in a document. */
export interface ChoiceChanges {
  /** Set where it decided just one token. */
  readonly decision?: ChangedChoice;
  /** Those that it made. */
  readonly blocks: readonly Block[];
}

function decisionIn(old: Block, block: Block): ChangedChoice | undefined {
  const [earlier, tokens] = [tokensOf(old), tokensOf(block)];
  const isSameText =
    earlier.length === tokens.length && tokens.every(({ form }, at) => form === earlier[at].form);
  if (block.broken || !isSameText) return undefined;
  // A choice that is cleared beside it belongs to a competing segmentation.
  const decided = [...tokens.keys()].filter(
    (index) => isDecided(tokens[index]) && choiceOf(tokens[index]) !== choiceOf(earlier[index]),
  );
  return decided.length === 1 ? { block, index: decided[0], before: earlier[decided[0]] } : undefined;
}

export function choiceChanges(before: readonly Block[], after: readonly Block[]): ChoiceChanges {
  if (before.length !== after.length) {
    const old = new Set(before);
    return { blocks: after.filter((block) => !old.has(block)) };
  }
  const blocks = after.filter((block, at) => block !== before[at]);
  const decision = blocks.length === 1 ? decisionIn(before[after.indexOf(blocks[0])], blocks[0]) : undefined;
  return { decision, blocks };
}
