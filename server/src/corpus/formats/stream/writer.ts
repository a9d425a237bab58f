import { t } from '@vscode/l10n';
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

export function noteLostId({ id }: Sentence, losses: Set<string>): void {
  if (id !== undefined) losses.add('sentence ids');
}

const KINDS = { 'syntactic functions': FUNCTION, dependencies: DEPENDENCY, 'traces of rules': TRACE };

/** Phrases for those of these tags that no reading holds, for `Format.extrasIn`. */
export function syntaxIn(tags: readonly string[]): string[] {
  const others = tags.filter((tag) => !isMorphology(tag));
  const kindOf = (tag: string): string =>
    Object.entries(KINDS).find(([, pattern]) => pattern.test(tag))?.[0] ?? 'secondary tags';
  return [...new Set(others.map(kindOf))];
}
