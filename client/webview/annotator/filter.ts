import type { ReadingView } from './state';

/** Drops case and diacritics, so that `zenski` finds `żeński`. */
function folded(text: string): string {
  return text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');
}

function wordsOf(text: string): string[] {
  return folded(text)
    .split(/[\s:=]+/)
    .filter(Boolean);
}

function valuesOf({ parts }: ReadingView): string[] {
  return parts.map(({ value }) => folded(value));
}

/** Each word must start a value, a gloss or the lemma. One that is a whole value, such as `f`, means only that. */
export function filtered(readings: readonly ReadingView[], filter: string): readonly ReadingView[] {
  return wordsOf(filter).reduce((passing, word) => {
    const isValue = readings.some((reading) => valuesOf(reading).includes(word));
    return passing.filter((reading) =>
      isValue
        ? valuesOf(reading).includes(word)
        : wordsOf([reading.lemma, ...reading.keywords].join(' ')).some((keyword) => keyword.startsWith(word)),
    );
  }, readings);
}

/** Whether a digit would go on with a value such as `m1`, and so should not choose a reading. */
export function awaitsDigit(filter: string, numberedValues: readonly string[]): boolean {
  const word = /[^\s:=]*$/.exec(folded(filter))?.[0] ?? '';
  const goesOn = (value: string): boolean => value.startsWith(word) && /\d/.test(value.charAt(word.length));
  return word !== '' && numberedValues.map(folded).some(goesOn);
}
