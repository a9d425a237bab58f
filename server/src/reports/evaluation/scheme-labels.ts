import { t } from '@vscode/l10n';
import type { VotingScheme } from '../../metrics/report';

/** The label of each voting scheme, in the order of the reports. */
export const schemeLabels = (): [VotingScheme, string][] => [
  ['allAgreeRight', t('All agree and are right')],
  ['majorityRight', t('A majority is right')],
  ['rightButTied', t('The right tag is tied')],
  ['minorityRight', t('A minority is right')],
  ['varyAllWrong', t('They vary, and all are wrong')],
  ['allAgreeWrong', t('All agree and are wrong')],
];
