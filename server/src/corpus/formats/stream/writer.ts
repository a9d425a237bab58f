import { t } from '@vscode/l10n';
import type { Writer } from '../../format';
import { chosenOf, isDecided, type Reading, type Sentence, type Token } from '../../token';
import { DEPENDENCY, FUNCTION, isMorphology, TRACE } from './parts';
import { narrowedToChoice, soleSurvivor } from './survivors';

/** The readings of a token as a new stream is to have them. Notes what survivors cannot tell about the choice. */
export function readingsToWrite(token: Token, losses: Set<string>): readonly Reading[] {
  if (chosenOf(token).length > 1) losses.add(t('choices of several readings (they become undecided)'));
  if (!isDecided(token) && soleSurvivor(token.readings) >= 0)
    losses.add(t('the lack of a choice where there is one reading (it counts as chosen)'));
  return narrowedToChoice(token.readings);
}

/** A blank line ends a sentence, and one more starts a paragraph. `linesOf` gives a sentence with its last line ending. */
export function streamWriter(linesOf: (sentence: Sentence, losses: Set<string>) => string): Writer {
  const losses = new Set<string>();
  let isFirst = true;
  return {
    losses,
    sentence(sentence) {
      if (sentence.id !== undefined) losses.add('sentence ids');
      const before = sentence.startsParagraph && !isFirst ? '\n' : '';
      isFirst = false;
      return `${before}${linesOf(sentence, losses)}\n`;
    },
    end: () => '',
  };
}

const KINDS = { 'syntactic functions': FUNCTION, dependencies: DEPENDENCY, 'traces of rules': TRACE };

/** Phrases for those of these tags that no reading holds, for `Format.extrasIn`. */
export function syntaxIn(tags: readonly string[]): string[] {
  const others = tags.filter((tag) => !isMorphology(tag));
  const kindOf = (tag: string): string =>
    Object.entries(KINDS).find(([, pattern]) => pattern.test(tag))?.[0] ?? 'secondary tags';
  return [...new Set(others.map(kindOf))];
}
