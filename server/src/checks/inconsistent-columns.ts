import { t } from '@vscode/l10n';
import { asLabel } from '../base/wording';
import { isFeature, valueOf } from '../columns/fields';
import type { Difference } from '../columns/keeper';
import { tokensOf } from '../corpus/block';
import type { TokenCheck } from './finding';

export function describeDifferences(tag: string, differences: readonly Difference[]): string {
  const list = (side: 'has' | 'implied'): string =>
    differences
      .map((one) =>
        isFeature(one.name) ? one[side] || t('no {0}', one.name) : `${one.name} ${valueOf(one[side]) || '_'}`,
      )
      .join(', ');
  return t(
    'The word has {0}, but the tag {1} goes with {2}.',
    asLabel(list('has'), 100),
    asLabel(tag, 100),
    asLabel(list('implied'), 100),
  );
}

export const inconsistentColumns: TokenCheck = {
  code: 'inconsistent-columns',
  severity: 'warning',
  check(token, _prediction, { keeper }, _choiceState, { block, index }) {
    const [reading] = token.readings;
    const found =
      reading && keeper?.differences(tokensOf(block), index).filter(({ contradicts }) => contradicts);
    return found?.length ? [{ ...reading.tagSpan, message: describeDifferences(reading.tag, found) }] : [];
  },
};
