import { t } from '@vscode/l10n';
import { asLabel } from '../base/wording';
import type { Prediction } from '../model/prediction';
import { nearestTags } from '../tagset/nearest-tags';
import type { Tagset } from '../tagset/tagset';
import type { TokenCheck } from './finding';

export function whyInvalid(tag: string, tagset: Tagset): string | undefined {
  const problem = tagset.errorIn(tag);
  if (problem === undefined) return undefined;
  return t('"{0}" is not in the {1} tagset: {2}.', asLabel(tag), tagset.title, asLabel(problem, 200));
}

export const invalidTag: TokenCheck = {
  code: 'invalid-tag',
  severity: 'error',
  check(token, _prediction, { tagset }) {
    if (!tagset) return [];
    return token.readings.flatMap(({ tag, tagSpan }) => {
      const message = whyInvalid(tag, tagset);
      return message === undefined ? [] : [{ ...tagSpan, message }];
    });
  },
};

const MOST_REPLACEMENTS = 7;

/** Tags that resemble the invalid one, likeliest first. With none, the model's suggestions. */
export function replacementsFor(
  invalid: string,
  tagset: Tagset,
  prediction: Prediction | undefined,
): string[] {
  const likely = (prediction?.readings ?? []).map(({ tag }) => tag.text);
  const near = nearestTags(invalid, tagset);
  const ranked = near.length > 0 ? [...likely.filter((tag) => near.includes(tag)), ...near] : likely;
  return [...new Set(ranked)].slice(0, MOST_REPLACEMENTS);
}
