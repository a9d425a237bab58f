import { t } from '@vscode/l10n';
import { asLabel } from '../base/wording';
import type { TokenCheck } from './finding';

export const undecided: TokenCheck = {
  code: 'undecided',
  severity: 'hint',
  check(token, _prediction, _context, choiceState) {
    if (choiceState !== 'open') return [];
    const { start, end } = token.formSpan;
    return [{ start, end, message: t('No reading of "{0}" is chosen.', asLabel(token.form)) }];
  },
};
