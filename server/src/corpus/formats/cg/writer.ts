import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Token } from '../../token';
import { quoted } from '../block-builder';
import { asField } from '../lines';
import { joinParts, partsOf, type Part } from '../stream/parts';

export const TITLE = 'CG-3';

/** How a file writes its readings. */
export interface Style {
  readonly indent: string;
  readonly lineEnding: string;
  /** Later parts follow on the same line as `+lemma`, and not as subreadings. */
  readonly joinsParts: boolean;
}

export const USUAL_STYLE: Style = { indent: '\t', lineEnding: '\n', joinsParts: false };

function inQuotes(text: string, what: 'form' | 'lemma', open: string, close: string): string {
  const written = open + asField(text, what, () => TITLE) + close;
  if (!new RegExp(`${close}\\s`).test(text)) return written;
  throw new InputError(t('{0} has a quote before a space, which {1} cannot hold.', quoted(text), TITLE));
}

/** The lines of one reading, without a line ending after the last. */
export function readingLines(parts: readonly Part[], rejected: boolean, style: Style): string {
  const lines = style.joinsParts ? [{ lemma: parts[0].lemma, tags: joinParts(parts) }] : parts;
  return lines
    .map(({ lemma, tags }, depth) => {
      const head = (rejected ? ';' : '') + style.indent.repeat(depth + 1);
      return [head + inQuotes(lemma, 'lemma', '"', '"'), ...tags].join(' ');
    })
    .join(style.lineEnding);
}

/** The lines of a token, without a line ending after the last. */
export function cohortLines({ form, readings }: Pick<Token, 'form' | 'readings'>, style: Style): string {
  const lines = readings.map((one) => readingLines(partsOf(one, TITLE), one.rejected === true, style));
  return [inQuotes(form, 'form', '"<', '>"'), ...lines].join(style.lineEnding);
}
