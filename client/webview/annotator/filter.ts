import { folded } from '../../../common/wording';
import type { PartView, ReadingView } from './state';

function wordsOf(text: string): string[] {
  return folded(text)
    .split(/[\s:=]+/)
    .filter(Boolean);
}

/** A feature may have several values. Those of a positional XPOS count too. */
function valuesOf({ parts, xpos = '' }: ReadingView): string[] {
  return [
    ...parts.flatMap(({ value }) => value.split(',')),
    ...(/[:| ]/.test(xpos) ? xpos.split(/[:| ]/) : []),
  ].map(folded);
}

function isNamed({ attribute, attributeGloss }: PartView, name: string): boolean {
  return [attribute, attributeGloss].map(folded).includes(name);
}

function hasField({ parts }: ReadingView, name: string, start: string): boolean {
  return parts.some(
    (part) =>
      isNamed(part, name) &&
      [...part.value.split(','), part.gloss].some((value) => folded(value).startsWith(start)),
  );
}

/**
 * Each word must start a value, a gloss or the lemma. One that is a whole value, such as `f`, means only that.
 * `case=acc` looks at one attribute.
 */
export function filtered(readings: readonly ReadingView[], filter: string): readonly ReadingView[] {
  const words = folded(filter)
    .split(/[\s:|]+/)
    .filter(Boolean);
  return words.reduce((passing, word) => {
    const [name, start] = word.split('=');
    if (start !== undefined) return passing.filter((reading) => hasField(reading, name, start));
    const isValue = readings.some((reading) => valuesOf(reading).includes(word));
    return passing.filter((reading) =>
      isValue
        ? valuesOf(reading).includes(word)
        : wordsOf([reading.lemma, ...reading.keywords].join(' ')).some((keyword) => keyword.startsWith(word)),
    );
  }, readings);
}

/** Whether the filter ends in the name of an attribute, so that `=` goes on with it. */
export function awaitsValue(filter: string, readings: readonly ReadingView[]): boolean {
  const word = /[^\s:]*$/.exec(folded(filter))?.[0] ?? '';
  return readings.some(({ parts }) => parts.some((part) => isNamed(part, word)));
}

/** Whether a digit would go on with a value such as `m1`, and so should not choose a reading. */
export function awaitsDigit(filter: string, numberedValues: readonly string[]): boolean {
  const word = /[^\s:=]*$/.exec(folded(filter))?.[0] ?? '';
  const goesOn = (value: string): boolean => value.startsWith(word) && /\d/.test(value.charAt(word.length));
  return filter.endsWith('=') || (word !== '' && numberedValues.map(folded).some(goesOn));
}
