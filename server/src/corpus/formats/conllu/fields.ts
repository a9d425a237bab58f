import type { Columns } from '../../token';
import { asField, asTag } from '../lines';
import { columnsFor } from '../single-reading';
import { Column, NO_VALUE, TITLE } from './layout';

/** What the columns hold for a reading. Each function refuses what the format cannot hold. */

export const title = (): string => TITLE;

export function lemmaField(lemma: string): string {
  return asField(lemma, 'lemma', title) || NO_VALUE;
}

/** [column] what it holds for a word with this tag, or with none. */
export type TagFields = (tag: string | undefined) => Readonly<Record<number, string>>;

export const xposFields: TagFields = (tag) => ({
  [Column.xpos]: tag === undefined ? NO_VALUE : asTag(tag, [NO_VALUE], title),
});

export const featureFields: TagFields = (tag) => {
  const { upos, feats } = columnsFor(tag, true);
  return { [Column.upos]: upos || NO_VALUE, [Column.feats]: feats || NO_VALUE };
};

export function allFields({ upos, xpos, feats }: Columns): ReturnType<TagFields> {
  const field = (value: string): string =>
    value === '' ? NO_VALUE : asTag(value, [], title, /^[^\t\r\n]+$/);
  return { [Column.upos]: field(upos), [Column.xpos]: field(xpos), [Column.feats]: field(feats) };
}
