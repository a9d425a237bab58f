import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { withoutMarkers } from '../conflicts';
import type { Format } from '../format';
import { withoutQuoting } from '../quoting';
import { apertium } from './apertium';
import { ccl } from './ccl';
import { cg } from './cg';
import { conllu } from './conllu';
import { dag } from './dag';
import { morfeusz } from './morfeusz';
import { plain } from './plain';
import { shorthand } from './shorthand';
import { tei } from './tei';
import { teiW } from './tei-w';
import { text } from './text';
import { vertical } from './vertical';
import { xces } from './xces';

/** Detection tries the formats in this order, and lists show them in it. */
export const FORMATS: readonly Format[] = [
  xces,
  ccl,
  tei,
  teiW,
  dag,
  conllu,
  cg,
  apertium,
  plain,
  morfeusz,
  shorthand,
  vertical,
  text,
];

function laidOut(format: Format, head: string, columns?: string): Format {
  return format.layouts?.formatFor(format.layouts.layoutIn(head, columns)) ?? format;
}

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => known.name === name);
  if (format) return format;
  throw new InputError(
    t('"{0}" is not a format. Use {1}.', name, FORMATS.map((known) => known.name).join(', ')),
  );
}

/** The named format, in the layout of a file that starts with this text. `columns` are those of a vertical file. */
export function formatForHead(name: string, head: string, columns?: string): Format {
  return laidOut(formatNamed(name), withoutMarkers(head), columns);
}

/** The format of a file that starts with this text, which may stop anywhere. Undefined for what is no corpus. */
export function detectFormat(head: string, columns?: string): Format | undefined {
  const text = withoutMarkers(head);
  const found =
    FORMATS.find((format) => format.recognises(text)) ??
    FORMATS.find((format) => format.isTabSeparated && format.recognises(withoutQuoting(text)));
  return found && laidOut(found, text, columns);
}

/** A format as plain data, which can be sent to a thread. */
export type FormatKey = Pick<Format, 'name' | 'layout' | 'isAlternative'>;

export function keyOf({ name, layout, isAlternative }: Format): FormatKey {
  return { name, layout, isAlternative };
}

export function formatWith({ name, layout, isAlternative }: FormatKey): Format {
  const named = formatNamed(name);
  const format = named.layouts?.formatFor(layout) ?? named;
  return (isAlternative && format.alternative) || format;
}
