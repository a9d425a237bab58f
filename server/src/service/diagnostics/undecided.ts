import { isDecided } from '../../corpus/token';
import { asLabel } from '../wording';
import type { TokenCheck } from './finding';

export const undecided: TokenCheck = {
  code: 'undecided',
  severity: 'hint',
  check(token) {
    if (isDecided(token)) return [];
    const { start, end } = token.formSpan;
    return [{ start, end, message: `No reading of "${asLabel(token.form)}" is chosen.` }];
  },
};
