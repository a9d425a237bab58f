import { t } from '@vscode/l10n';
import type { Format } from '../format';
import { phrasesFound } from './block-builder';
import { editDag } from './dag/editor';
import { parseDag } from './dag/parser';
import { dagResegmenter } from './dag/resegmenter';
import { errorIn, HEADING, withTabs } from './dag/row';
import { sentenceEnd } from './dag/sentence-end';
import { dagWriter } from './dag/writer';
import { firstLines } from './lines';

/** A field that other tables which start with two numbers are unlikely to have. */
const DISTINCTIVE = /\t(?:[a-z]+:[a-z\d:.]+|interp|ign|nps|disamb|eos|[01]\.0000?)(?:\s|$)/;

function recognises(head: string): boolean {
  const lines = firstLines(head)
    .slice(0, 40)
    .filter((line, index) => index > 0 || !HEADING.test(line));
  const rows = lines.filter(
    (line) => errorIn(line.split('\t')) === undefined || withTabs(line) !== undefined,
  );
  return 2 * rows.length >= lines.length && rows.some((row) => DISTINCTIVE.test(row));
}

/** The graphs of Concraft and PolEval: a row for each reading of each edge. */
export const dag: Format = {
  name: 'dag',
  title: 'DAG',
  description: () => t('The input of Concraft'),
  extension: '.dag',
  concatenates: true,
  listSeparator: '|',
  isTabSeparated: true,
  holdsReadingLists: true,
  holdsLattices: true,
  // Two node numbers, a form, a lemma and a tag.
  hint: /^\ufeff?\d+\t\d+(\t[^\t\r\n]*){3}/m,
  recognises,
  blockEnd: sentenceEnd,
  looksAhead: true,
  parse: parseDag,
  editReadings: editDag,
  resegmenter: dagResegmenter,
  writer: dagWriter,
  extrasIn: ({ text }) =>
    phrasesFound(text, {
      'the line of dates': /^[^\d\s]/m,
      'marks of readings added by hand': /\tdisamb_manual\s*$/m,
      'name classes and labels': /^(?:[^\t\n]*\t){5}(?:[^\t\n]+\t[^\t\n]*|\t[^\t\n]+)\t\d/m,
      probabilities: /^(?:[^\t\n]*\t){7}0\.0*[1-9]/m,
      metadata: /^(?:[^\t\n]*\t){8}(?:[^\t\n]*\t[^\t\n]*\t)?[^\s]/m,
    }),
};
