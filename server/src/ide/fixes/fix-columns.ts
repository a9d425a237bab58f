import { t } from '@vscode/l10n';
import { readingLabel } from '../../base/wording';
import { tokensOf } from '../../corpus/block';
import { unchanged } from '../../corpus/choice';
import { optionsOf } from '../options';
import { choiceId, choosing } from './choose-reading';
import { rewriting, type Fix, type FixProvider } from './fix';

/** Either side of a contradiction between columns may be the right one, so each gets a fix. */
export const fixColumns: FixProvider = ({ analysis, place }) => {
  const { keeper } = analysis;
  if (!place || !keeper) return [];
  const { index, token } = place;
  const tokens = tokensOf(place.block);
  if (!keeper.differences(tokens, index).some(({ contradicts }) => contradicts)) return [];

  const answers = ['inconsistent-columns'];
  const followTag: Fix = {
    id: 'fix-columns',
    title: keeper.isUniversal ? t('Make XPOS follow UPOS and FEATS') : t('Make UPOS and FEATS follow XPOS'),
    answers,
    change: () => rewriting(analysis, place, unchanged(token.readings)),
  };
  const kept = keeper.isUniversal ? (['xpos'] as const) : (['upos', 'feats', 'miscCase'] as const);
  const other = optionsOf(analysis, place).find((option) => {
    const [before, after] = [keeper.columnsOf(token), keeper.after(tokens, index, option)];
    return !option.chosen && kept.every((column) => before[column] === after[column]);
  });
  if (!other) return [followTag];
  const title = t('Choose {0}, as the other columns say', readingLabel(other));
  return [
    followTag,
    { id: `fix-columns\t${choiceId(other)}`, title, answers, change: () => choosing(analysis, place, other) },
  ];
};
