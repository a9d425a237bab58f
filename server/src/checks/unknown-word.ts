import { t } from '@vscode/l10n';
import { asLabel } from '../base/wording';
import type { TokenCheck } from './finding';

/** Reported only until the token is decided: a finished corpus is full of names that no dictionary has. */
export const unknownWord: TokenCheck = {
  code: 'unknown-word',
  severity: 'hint',
  check(token, prediction, _context, choiceState) {
    if (!prediction?.unknown || choiceState !== 'open') return [];
    const message = t('"{0}" is an unknown word, so its readings are guessed.', asLabel(token.form));
    return [{ ...token.formSpan, message }];
  },
};
