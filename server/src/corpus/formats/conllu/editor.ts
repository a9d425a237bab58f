import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import { sortedFeatures } from '../../../tagset/notation';
import type { SourceToken, Span, TextEdit } from '../../block';
import type { Format } from '../../format';
import type { Columns } from '../../token';
import { quoted } from '../block-builder';
import { fieldEnd, trimmed } from '../lines';
import { memo } from '../memo';
import { onlyChosen } from '../single-reading';
import { allFields, lemmaField, type TagFields } from './fields';
import { ABSENT, Column, MISC_CASE, NO_VALUE, TITLE, type Layout } from './layout';

/** Undefined for a column that the file lacks. */
function spanAt(text: string, token: SourceToken, place: number): Span | undefined {
  if (place === ABSENT) return undefined;
  let start = token.start;
  for (let passed = 0; passed < place; passed++) start = fieldEnd(text, start, token.end) + 1;
  return { start, end: fieldEnd(text, start, token.end) };
}

function numbered(fields: ReturnType<TagFields>): [number, string][] {
  return Object.entries(fields).map(([column, value]) => [Number(column), value]);
}

function miscCaseEdits(text: string, token: SourceToken, place: number, { miscCase }: Columns): TextEdit[] {
  const field = miscCase === token.columns?.miscCase ? undefined : spanAt(text, token, place);
  if (!field) return [];
  const span = trimmed(text, field.start, field.end);
  const items = text.slice(span.start, span.end).split('|');
  const at = items.findIndex((item) => MISC_CASE.test(item));
  const changed = items.toSpliced(Math.max(at, 0), at < 0 ? 0 : 1, ...(miscCase ? [`Case=${miscCase}`] : []));
  return [
    { ...span, text: changed.filter((item) => item !== NO_VALUE && item !== '').join('|') || NO_VALUE },
  ];
}

/** What belongs in a column that the file lacks is left out, as long as something of the tag can be written. */
export function editorOf(tagFields: TagFields, { places }: Layout): Format['editReadings'] {
  const knownColumns = memo((tag) => numbered(tagFields(tag)));
  return ({ text }, token, wanted, columns) => {
    const chosen = onlyChosen(token, wanted, TITLE);
    const edits: TextEdit[] = [];
    const lemma = spanAt(text, token, places[Column.lemma]);
    // The lemma stays when the choice goes: it may be all that is known of the word.
    if (chosen && lemma && chosen.lemma !== text.slice(lemma.start, lemma.end)) {
      edits.push({ start: lemma.start, end: lemma.end, text: lemmaField(chosen.lemma) });
    }
    if (!columns && chosen?.tag === token.readings.at(0)?.tag) return edits;
    // This also refuses a tag that the format cannot hold.
    const own = chosen ? knownColumns(chosen.tag) : numbered(tagFields(undefined));
    const fields = columns ? numbered(allFields(columns)) : own;
    if (chosen && fields.every(([column, value]) => value === NO_VALUE || places[column] === ABSENT))
      throw new InputError(
        t('The file has no column for the tag {0}. See its line "# global.columns".', quoted(chosen.tag)),
      );
    for (const [column, value] of fields) {
      const field = spanAt(text, token, places[column]);
      if (!field) continue;
      const { start, end } = trimmed(text, field.start, field.end);
      const old = text.slice(start, end);
      // Features that stay the same keep their order.
      const isSame =
        column === Column.feats ? sortedFeatures(old.split('|')).join('|') === value : old === value;
      if (!isSame) edits.push({ start, end, text: value });
    }
    return columns ? [...edits, ...miscCaseEdits(text, token, places[Column.misc], columns)] : edits;
  };
}
