import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { withoutMarkers } from '../conflicts';
import type { Format } from '../format';
import { withoutQuoting } from '../quoting';
import { ccl } from './ccl';
import { cg } from './cg';
import { conllu } from './conllu';
import { dag } from './dag';
import { morfeusz } from './morfeusz';
import { plain } from './plain';
import { shorthand } from './shorthand';
import { tei } from './tei';
import { text } from './text';
import { xces } from './xces';

/** Detection tries the formats in this order, and lists show them in it. */
export const FORMATS: readonly Format[] = [xces, ccl, tei, dag, conllu, cg, plain, morfeusz, shorthand, text];

function laidOut(format: Format, head: string): Format {
  return format.layouts?.formatFor(format.layouts.layoutIn(head)) ?? format;
}

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => known.name === name);
  if (format) return format;
  throw new InputError(
    t('"{0}" is not a format. Use {1}.', name, FORMATS.map((known) => known.name).join(', ')),
  );
}

/** The named format, in the layout of a file that starts with this text. */
export function formatForHead(name: string, head: string): Format {
  return laidOut(formatNamed(name), withoutMarkers(head));
}

/** The format of a file that starts with this text, which may stop anywhere. Undefined for what is no corpus. */
export function detectFormat(head: string): Format | undefined {
  const text = withoutMarkers(head);
  const found =
    FORMATS.find((format) => format.recognises(text)) ??
    FORMATS.find((format) => format.isTabSeparated && format.recognises(withoutQuoting(text)));
  return found && laidOut(found, text);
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
