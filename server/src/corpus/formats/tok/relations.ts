import { t } from '@vscode/l10n';
import type { TextEdit } from '../../block';
import { movedBy } from '../../edits';
import type { Site } from '../../format';
import { refuse } from '../../resegment/resegmenter';
import { quoted } from '../block-builder';
import { setAttribute } from '../xml/resegmenting';
import { findMarkup, markupPattern } from '../xml/search';
import { elementAt, type XmlElement } from '../xml/tree';
import { VOCABULARY } from './dialect';

export const RELATIONS_FILE = '.rel.xml';

const DOCUMENT_START = markupPattern('chunkList[\\s>]');
const RELATION_END = markupPattern('(?:from|to)\\s[^<]*</[^<>]*>');

/** The new number of an annotation that moves to another sentence. Undefined for one that stays. */
export type Move = (channel: string, number: number) => number | undefined;

/** The `<chunkList>` that holds the site. Sentence ids are unique only within one. */
function documentAround({ corpus, base, token }: Site): { start: number; text: string } {
  const text = corpus.textOf();
  let start = 0;
  let next = findMarkup(text, 0, DOCUMENT_START);
  while (next && next.index < base + token.start) {
    start = next.index;
    next = findMarkup(text, start + 1, DOCUMENT_START);
  }
  return { start, text: text.slice(start, next?.index) };
}

function* movedEnds(text: string, sentence: string, move: Move): Generator<[XmlElement, number]> {
  for (let at = findMarkup(text, 0, RELATION_END); at; at = findMarkup(text, at.index + 1, RELATION_END)) {
    const end = elementAt(text, VOCABULARY, { start: at.index, end: at.index + at[0].length });
    if (end.attribute('sent')?.value !== sentence) continue;
    const number = move(end.attribute('chan')?.value ?? '', Number(end.textIn(text)));
    if (number !== undefined) yield [end, number];
  }
}

/** Updates the relations whose annotations move from the site's sentence to the one with the id `target`. */
export function followRelations(site: Site, target: string | undefined, move: Move): TextEdit[] {
  const id = site.block.sentence?.id;
  if (id === undefined) return [];
  // The two files are saved and undone apart, so no edit can keep them in step.
  if (!movedEnds(site.companions(RELATIONS_FILE) ?? '', id, move).next().done) {
    refuse(
      t(
        'The {0} file beside this one has a relation to an annotation that would leave sentence {1}. Disamb edits only this file.',
        RELATIONS_FILE,
        quoted(id),
      ),
    );
  }
  const { start, text } = documentAround(site);
  const edits = [...movedEnds(text, id, move)].flatMap(([end, number]) => [
    ...setAttribute(
      end,
      ['sent'],
      target ?? refuse(t('The first sentence has no id for the relations to use.')),
    ),
    { ...end.textSpan, text: String(number) },
  ]);
  return movedBy(edits, start);
}
