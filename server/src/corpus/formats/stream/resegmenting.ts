import { t } from '@vscode/l10n';
import type { Site } from '../../format';
import { refuse } from '../../resegment/resegmenter';
import { SENTENCE_END_TAG } from './parts';

/** Dependencies and relations count words, so they would point at the wrong ones. */
export function requireNoSyntax({ block }: Site): void {
  if (/[\s<](?:#\d+(?:-\\?>|→)\d|(?:ID|R):\S)/.test(block.text))
    refuse(t('The sentence has dependencies or relations, which Disamb cannot keep true.'));
}

export function requireNoSentenceEnd({ tokens }: Site): void {
  if (tokens.some(({ readings }) => readings.some(({ tag }) => tag.split(' ').includes(SENTENCE_END_TAG))))
    refuse(t('The tag "{0}" ends the sentence. Give that token another reading first.', SENTENCE_END_TAG));
}
