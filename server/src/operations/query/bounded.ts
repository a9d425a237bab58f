import { t } from '@vscode/l10n';
import { asLabel } from '../../base/wording';
import type { TimeSlicer } from '../../tasks/time-slicer';
import { QueryError, type Value } from './syntax';

/** Takes a step that runs the value's regular expression for each of the texts from `from` on. */
export async function tryOnEach(
  value: Value,
  texts: readonly string[],
  from: number,
  slicer: TimeSlicer,
  step: (index: number) => void,
): Promise<void> {
  const stuck = await slicer.attempt(from, texts.length, step).catch((error: unknown) => {
    // An expression is compiled at its first use, and only then found too large.
    if (error instanceof SyntaxError || error instanceof RangeError)
      throw new QueryError(value, t('The regular expression is too large, or nested too deeply.'));
    throw error;
  });
  if (stuck === undefined) return;
  throw new QueryError(
    value,
    t(
      'The regular expression takes too long on "{0}", and was stopped. Avoid a repetition inside another, as in (.+)+.',
      asLabel(texts[stuck], 40),
    ),
  );
}
