import { t } from '@vscode/l10n';
import { asLabel } from '../base/wording';
import type { TokenCheck } from './finding';

export const competingChoices: TokenCheck = {
  code: 'competing-choices',
  severity: 'error',
  check({ form, formSpan }, _prediction, _context, choiceState) {
    if (choiceState !== 'contradicted') return [];
    const message = t(
      '"{0}" has a choice, but is on no path with the other chosen tokens. Keep one segmentation.',
      asLabel(form),
    );
    return [{ ...formSpan, message }];
  },
};
