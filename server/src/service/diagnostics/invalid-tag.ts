import { t } from '@vscode/l10n';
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
      const message = t(
        '"{0}" is not in the {1} tagset: {2}.',
        asLabel(tag),
        tagset.title,
        asLabel(problem, 200),
      );
      return [{ ...tagSpan, message }];
    });
  },
};
