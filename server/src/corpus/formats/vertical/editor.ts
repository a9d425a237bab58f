import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import { sortedFeatures } from '../../../tagset/notation';
import type { TextEdit } from '../../block';
import { insertion } from '../../edits';
import type { Format } from '../../format';
import { NO_LEMMA } from '../../token';
import { quoted } from '../block-builder';
import { asField, asTag } from '../lines';
import { columnsFor, onlyChosen } from '../single-reading';
import type { Layout, Role } from './layout';
import { isPlaceholder } from './lines';
import { cellsOf } from './parser';

export const NO_VALUE = '_';
export const title = (): string => t('a vertical file');

export function tagCell(tag: string, form: string): string {
  return tag === ''
    ? NO_VALUE
    : asTag(tag, isPlaceholder(tag, form) || tag === NO_VALUE ? [tag] : [], title, /^\S(?:[^\t\r\n]*\S)?$/);
}

export function editorOf({ columns: roles }: Layout, isUniversal: boolean): Format['editReadings'] {
  return ({ text }, token, wanted, columns) => {
    const { form } = token;
    const chosen = onlyChosen(token, wanted, t('A vertical file'));
    const { upos, xpos, feats } = columns ?? columnsFor(chosen?.tag, isUniversal);
    const values: Partial<Record<Role, string>> = { tag: xpos, upos, feats };
    if (chosen && !roles.some((role) => values[role]))
      throw new InputError(
        t(
          'The file has no column for the tag {0}. Name one with --columns, or the setting disamb.columns.',
          quoted(chosen.tag),
        ),
      );
    // The lemma stays when the choice goes: it may be all that is known of the word.
    if (chosen) values.lemma = chosen.lemma === NO_LEMMA && form !== NO_LEMMA ? '' : chosen.lemma;

    const cells = cellsOf(text, token);
    const edits: TextEdit[] = [];
    const added: string[] = [];
    for (const [place, role] of roles.entries()) {
      const [value, cell] = [values[role], cells.at(place)];
      const old = cell ? text.slice(cell.start, cell.end) : '';
      const isSame =
        value === undefined ||
        (value === ''
          ? isPlaceholder(old, form)
          : value === (role === 'feats' ? sortedFeatures(old.split('|')).join('|') : old));
      const written = isSame
        ? NO_VALUE
        : role === 'lemma'
          ? asField(value, 'lemma', title) || NO_VALUE
          : tagCell(value, form);
      if (!cell) added.push(`\t${written}`);
      else if (!isSame) edits.push({ ...cell, text: written });
    }
    return added.some((cell) => cell !== `\t${NO_VALUE}`)
      ? [...edits, insertion(token.end, added.join(''))]
      : edits;
  };
}
