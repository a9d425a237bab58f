import type { Block, SourceReading, SourceToken, TextEdit, WantedReading } from '../../block';
import { insertion } from '../../edits';
import type { Reading } from '../../token';
import { editList, type ListEditor } from '../reading-list';
import { gapBefore, removal, setText, startOfSpaceBefore } from '../xml/layout';
import { elementAt, type XmlElement } from '../xml/tree';
import { VOCABULARY } from './dialect';
import { choiceAttribute } from './marks';
import { styleOfBlock, styleOfToken } from './style';

/** TaKIPI may write a bare number after a `<lex>`, which belongs to it. */
const PROBABILITY = /[ \t]*\d[-\d.e]*/y;

function childNamed(parent: XmlElement, name: string): XmlElement {
  const child = parent.children.findLast((element) => element.name === name);
  if (!child) throw new Error(`A <${parent.name}> without <${name}> is broken, and must not be edited.`);
  return child;
}

export class TokEditor implements ListEditor {
  /** Whether to write out the default marks too. */
  private writesDefaults = false;

  constructor(
    private readonly block: Block,
    private readonly token: SourceToken,
  ) {}

  edit(wanted: readonly WantedReading[]): TextEdit[] {
    // How a sentence marks choices is inferred from its attributes, so a token always keeps one of them.
    const { marks } = styleOfBlock(this.block);
    const isImplied = ({ chosen }: Reading): boolean => chosen === (marks === 'shared');
    this.writesDefaults =
      marks !== 'disamb' && wanted.every(isImplied) && !this.token.readings.every(isImplied);
    return editList(this.token, wanted, this, this.writesDefaults);
  }

  alter(reading: SourceReading, { lemma, tag, chosen }: Reading): TextEdit[] {
    const lex = elementAt(this.block.text, VOCABULARY, reading);
    const edits = chosen === reading.chosen && !this.writesDefaults ? [] : [this.setChosen(lex, chosen)];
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
    const neighbour = after ?? first ?? childNamed(elementAt(text, VOCABULARY, this.token), 'orth');
    const gap = gapBefore(text, neighbour.start);
    const style = styleOfToken(this.block, this.token, this.writesDefaults);
    let elements = '';
    for (const reading of readings) elements += gap + style.element(reading);

    if (after) return insertion(this.endOf(after), elements);
    return insertion(first ? startOfSpaceBefore(text, first.start) : neighbour.end, elements);
  }

  private endOf({ end }: SourceReading): number {
    PROBABILITY.lastIndex = end;
    return PROBABILITY.test(this.block.text) ? PROBABILITY.lastIndex : end;
  }

  private setChosen(lex: XmlElement, chosen: boolean): TextEdit {
    const style = styleOfBlock(this.block);
    const name = choiceAttribute(style.marks);
    const { quote } = style;
    const mark = lex.attribute(name);
    if (!mark) return insertion(lex.start + '<lex'.length, ` ${name}=${quote}${Number(chosen)}${quote}`);
    if (!this.writesDefaults && style.choice(chosen) === '')
      return { start: mark.start, end: mark.end, text: '' };
    return { start: mark.valueStart, end: mark.end - 1, text: chosen ? '1' : '0' };
  }
}
