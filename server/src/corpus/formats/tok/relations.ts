import { t } from '@vscode/l10n';
import type { TextEdit } from '../../block';
import { movedBy } from '../../edits';
import { refuse, type Site } from '../../resegment/resegmenter';
import { BlockBuilder, quoted } from '../block-builder';
import { settingAttribute } from '../xml/resegmenting';
import { findMarkup, markupPattern } from '../xml/search';
import { parseFragment, type XmlElement } from '../xml/tree';
import { VOCABULARY } from './dialect';

export const RELATIONS_FILE = '.rel.xml';

const DOCUMENT_START = markupPattern('chunkList[\\s>]');
const RELATION_END = markupPattern('(?:from|to)\\s[^<]*</[^<>]*>');

/** The new number of an annotation that moves to another sentence. Undefined for one that stays. */
export type Move = (channel: string, number: number) => number | undefined;

/** Sentence ids repeat from one document of a file to the next. */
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
  const faults = new BlockBuilder(text);
  for (let at = findMarkup(text, 0, RELATION_END); at; at = findMarkup(text, at.index + 1, RELATION_END)) {
    const end = parseFragment(faults, VOCABULARY, {
      start: at.index,
      end: at.index + at[0].length,
    }).root.children.at(0);
    if (end?.attribute('sent')?.value !== sentence) continue;
    const number = move(end.attribute('chan')?.value ?? '', Number(end.textIn(text)));
    if (number !== undefined) yield [end, number];
  }
}

/** Points relations to where annotations of the site's sentence move: the sentence with the id `target`. */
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
    ...settingAttribute(
      end,
      ['sent'],
      target ?? refuse(t('The first sentence has no id for the relations to use.')),
    ),
    { ...end.textSpan, text: String(number) },
  ]);
  return movedBy(edits, start);
}
