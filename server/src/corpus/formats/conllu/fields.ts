import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Columns } from '../../token';
import { quoted } from '../block-builder';
import { asField, asTag } from '../lines';
import { Column, NO_VALUE, TITLE } from './layout';

/** What the columns hold for a reading. Each function refuses what the format cannot hold. */

export const title = (): string => TITLE;
const UPOS_WITH_FEATS = /^([A-Z]+)(?:\|(\S+))?$/;

export function lemmaField(lemma: string): string {
  return asField(lemma, 'lemma', title) || NO_VALUE;
}

/** [column] what it holds for a word with this tag, or with none. */
export type TagFields = (tag: string | undefined) => Readonly<Record<number, string>>;

export const xposFields: TagFields = (tag) => ({
  [Column.xpos]: tag === undefined ? NO_VALUE : asTag(tag, [NO_VALUE], title),
});

export const featureFields: TagFields = (tag) => {
  const parts = tag === undefined ? [] : UPOS_WITH_FEATS.exec(tag);
  if (!parts)
    throw new InputError(t('{0} is not UPOS with FEATS, such as NOUN|Case=Nom.', quoted(tag ?? '')));
  return { [Column.upos]: parts[1] ?? NO_VALUE, [Column.feats]: parts[2] ?? NO_VALUE };
};

export function allFields({ upos, xpos, feats }: Columns): ReturnType<TagFields> {
  const field = (value: string): string =>
    value === '' ? NO_VALUE : asTag(value, [], title, /^[^\t\r\n]+$/);
  return { [Column.upos]: field(upos), [Column.xpos]: field(xpos), [Column.feats]: field(feats) };
}
