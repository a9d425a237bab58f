import { asLabel } from '../wording';
import type { TokenCheck } from './finding';

export const undecided: TokenCheck = {
  code: 'undecided',
  severity: 'hint',
  check(token, _judgement, _context, standing) {
    if (standing !== 'open') return [];
    const { start, end } = token.formSpan;
    return [{ start, end, message: `No reading of "${asLabel(token.form)}" is chosen.` }];
  },
};
