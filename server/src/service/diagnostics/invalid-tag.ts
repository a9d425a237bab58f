import { asLabel } from '../wording';
import type { TokenCheck } from './finding';

export const invalidTag: TokenCheck = {
  code: 'invalid-tag',
  severity: 'error',
  check(token, _judgement, { tagset }) {
    if (!tagset) return [];
    return token.readings.flatMap(({ tag, tagSpan }) => {
      const problem = tagset.problemWith(tag);
      if (problem === undefined) return [];
      const message = `"${asLabel(tag)}" is not in the ${tagset.title} tagset: ${asLabel(problem, 200)}.`;
      return [{ ...tagSpan, message }];
    });
  },
};
