import { tokensOf, type Block } from '../../corpus/block';
import { isDecided } from '../../corpus/token';
import { choiceOf, type ChangedChoice } from './online-learner';

/** What an edit did to the choices in a document. */
export interface ChoiceChanges {
  /** Set where it decided just one token. */
  readonly decision?: ChangedChoice;
  readonly removed: readonly Block[];
  readonly added: readonly Block[];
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
  const lacking = (blocks: readonly Block[], others: readonly Block[]): Block[] => {
    if (blocks.length === others.length) return blocks.filter((block, at) => block !== others[at]);
    const known = new Set(others);
    return blocks.filter((block) => !known.has(block));
  };
  const [removed, added] = [lacking(before, after), lacking(after, before)];
  const isOne = removed.length === 1 && added.length === 1;
  return { decision: isOne ? decisionIn(removed[0], added[0]) : undefined, removed, added };
}
