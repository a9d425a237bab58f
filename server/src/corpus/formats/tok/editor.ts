import type { Block, SourceReading, SourceToken, Span, TextEdit } from '../../block';
import { insertion } from '../../edits';
import type { Reading } from '../../token';
import { BlockBuilder } from '../block-builder';
import type { ListEditor } from '../reading-list';
import { gapBefore, removal, setText, startOfSpaceBefore } from '../xml/layout';
import { parseFragment, type XmlElement } from '../xml/tree';
import { VOCABULARY } from './dialect';
import { styleOfBlock, styleOfToken } from './style';

/** TaKIPI may write a bare number after a `<lex>`, which belongs to it. */
const PROBABILITY = /[ \t]*\d[-\d.e]*/y;

function childNamed(parent: XmlElement, name: string): XmlElement {
  const child = parent.children.findLast((element) => element.name === name);
  if (!child) throw new Error(`A <${parent.name}> without <${name}> is broken, and must not be edited.`);
  return child;
}

export class TokEditor implements ListEditor {
  constructor(
    private readonly block: Block,
    private readonly token: SourceToken,
  ) {}

  alter(reading: SourceReading, { lemma, tag, chosen }: Reading): TextEdit[] {
    const lex = this.elementAt(reading);
    const edits = chosen === reading.chosen ? [] : [this.setChosen(lex, chosen)];
    if (lemma !== reading.lemma) edits.push(setText(childNamed(lex, 'base'), lemma));
    if (tag !== reading.tag) edits.push(setText(childNamed(lex, 'ctag'), tag));
    return edits;
  }

  remove(reading: SourceReading): TextEdit {
    return removal(this.block.text, { start: reading.start, end: this.endOf(reading) });
  }

  insert(after: SourceReading | undefined, readings: readonly Reading[]): TextEdit {
    const { text } = this.block;
    const first = this.token.readings.at(0);
    // The readings follow the form at once, and so come before any <ann> or <prop>.
    const neighbour = after ?? first ?? childNamed(this.elementAt(this.token), 'orth');
    const gap = gapBefore(text, neighbour.start);
    const style = styleOfToken(this.block, this.token);
    let elements = '';
    for (const reading of readings) elements += gap + style.element(reading);

    if (after) return insertion(this.endOf(after), elements);
    return insertion(first ? startOfSpaceBefore(text, first.start) : neighbour.end, elements);
  }

  /** A block keeps no tree, to save memory, so the part to edit is parsed again. */
  private elementAt(part: Span): XmlElement {
    return parseFragment(new BlockBuilder(this.block.text), VOCABULARY, part).root.children[0];
  }

  private endOf({ end }: SourceReading): number {
    PROBABILITY.lastIndex = end;
    return PROBABILITY.test(this.block.text) ? PROBABILITY.lastIndex : end;
  }

  private setChosen(lex: XmlElement, chosen: boolean): TextEdit {
    const style = styleOfBlock(this.block);
    const disamb = lex.attribute('disamb');
    if (!disamb) return insertion(lex.start + '<lex'.length, style.choice(chosen));
    if (!chosen && !style.marksUnchosen) return { start: disamb.start, end: disamb.end, text: '' };
    return { start: disamb.valueStart, end: disamb.end - 1, text: chosen ? '1' : '0' };
  }
}
