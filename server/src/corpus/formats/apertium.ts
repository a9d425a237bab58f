import { t } from '@vscode/l10n';
import type { Block } from '../block';
import type { Format } from '../format';
import type { Sentence } from '../token';
import { sentenceEnd } from './apertium/boundaries';
import { editUnit } from './apertium/editor';
import { parseApertium } from './apertium/parser';
import { apertiumResegmenter, writtenUnit } from './apertium/resegmenter';
import { nextPiece, TITLE } from './apertium/syntax';
import { readingsToWrite, streamWriter, syntaxIn } from './stream/writer';

/** A unit that ends in a tag, or an unknown word. */
const UNIT = /\^[^^$\n]*(?:<[^<>\s]+>(?:#[^^$\n]*)?|\/\*[^^$\n]+)\$/;

/** Units make up most of what lies outside blanks. Prose that quotes a few is not taken for a stream. */
function recognises(head: string): boolean {
  const start = head.slice(0, 16 * 1024);
  let [inUnits, outside, at] = [0, 0, 0];
  for (let piece; (piece = nextPiece(start, at)); at = piece.end) {
    outside += start.slice(at, piece.start).trim().length;
    if (piece.kind === 'unit') inUnits += piece.end - piece.start;
  }
  outside += start.slice(at).trim().length;
  // Units that have no analyses yet must be all that there is.
  return inUnits > 2 * outside && (outside === 0 || UNIT.test(start));
}

function sentenceLine({ tokens, joinsNext }: Sentence, losses: Set<string>): string {
  if (joinsNext) losses.add(t('no-space marks'));
  const units = tokens.map((token, index) => {
    const readings = readingsToWrite(token, losses).filter(({ rejected }) => !rejected);
    if (readings.length < token.readings.length) losses.add(t('readings that are not chosen'));
    return (index > 0 && token.spaceBefore ? ' ' : '') + writtenUnit({ form: token.form, readings });
  });
  return `${units.join('')}\n`;
}

function extrasIn({ text, sentence }: Block): string[] {
  const tokens = sentence?.tokens ?? [];
  const gaps = [...tokens, undefined].map((token, at) =>
    text.slice(at > 0 ? tokens[at - 1].end : 0, token?.start),
  );
  const hasText = gaps.some((gap) => gap.trim() !== '');
  return [...syntaxIn(text.match(/(?<=<)[^<>\s]+(?=>)/g) ?? []), ...(hasText ? ['text between units'] : [])];
}

/** The stream of Apertium: `^form/lemma<tag><tag>/lemma<tag>$`. */
export const apertium: Format = {
  name: 'apertium',
  title: TITLE,
  description: () => t('Apertium stream; choosing deletes the other readings'),
  extension: '.apertium',
  concatenates: true,
  listSeparator: ' ',
  holdsReadingLists: true,
  holdsOneChoice: true,
  choosesBySurvival: true,
  hint: UNIT,
  recognises,
  blockEnd: sentenceEnd,
  looksAhead: true,
  parse: parseApertium,
  editReadings: editUnit,
  resegmenter: apertiumResegmenter,
  writer: () => streamWriter(sentenceLine),
  extrasIn,
};
