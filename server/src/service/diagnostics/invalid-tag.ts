import { t } from '@vscode/l10n';
import type { Tagset } from '../../tagset/tagset';
import { asLabel } from '../wording';
import type { TokenCheck } from './finding';

export function whyInvalid(tag: string, tagset: Tagset): string | undefined {
  const problem = tagset.problemWith(tag);
  if (problem === undefined) return undefined;
  return t('"{0}" is not in the {1} tagset: {2}.', asLabel(tag), tagset.title, asLabel(problem, 200));
}

export const invalidTag: TokenCheck = {
  code: 'invalid-tag',
  severity: 'error',
  check(token, _judgement, { tagset }) {
    if (!tagset) return [];
    return token.readings.flatMap(({ tag, tagSpan }) => {
      const message = whyInvalid(tag, tagset);
      return message === undefined ? [] : [{ ...tagSpan, message }];
    });
  },
};
