import { isDecided } from '../../corpus/token';
import { asLabel } from '../wording';
import type { TokenCheck } from './finding';

/** Only until the token is decided: a finished corpus is full of names that no dictionary has. */
export const unknownWord: TokenCheck = {
  code: 'unknown-word',
  severity: 'hint',
  check(token, judgement) {
    if (!judgement?.unknown || isDecided(token)) return [];
    const message = `"${asLabel(token.form)}" is an unknown word, so its readings are guessed.`;
    return [{ ...token.formSpan, message }];
  },
};
