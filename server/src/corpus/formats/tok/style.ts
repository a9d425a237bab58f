import { getOrAdd } from '../../../base/collections';
import type { Block, SourceReading, SourceToken } from '../../block';
import type { Reading } from '../../token';
import { memo } from '../memo';
import { gapBefore } from '../xml/layout';
import { escapeXml } from '../xml/text';
import { choiceAttribute, marksOf, type Marks } from './marks';

/** How a file writes a `<lex>`. */
export class LexStyle {
  /** [0 or 1, for chosen] the text up to the lemma. */
  private readonly heads: string[];
  private readonly tailFor: (tag: string) => string;

  constructor(
    readonly quote: string,
    readonly marks: Marks,
    /** Whether the default mark is written out too: `disamb="0"`, or `disamb_sh="1"`. */
    readonly marksAll: boolean,
    /** The white space before `<base>`, `<ctag>` and `</lex>`. */
    readonly gaps: readonly string[],
  ) {
    this.heads = [false, true].map((chosen) =>
      ['<lex', this.choice(chosen), '>', gaps[0], '<base>'].join(''),
    );
    this.tailFor = memo((tag) =>
      ['</base>', gaps[1], '<ctag>', escapeXml(tag), '</ctag>', gaps[2], '</lex>'].join(''),
    );
  }

  /** The attribute for a chosen or unchosen reading, with a space before it. Empty where the default needs none. */
  choice(chosen: boolean): string {
    const { quote, marks, marksAll } = this;
    const isImplied = chosen === (marks === 'shared');
    return isImplied && !marksAll ? '' : ` ${choiceAttribute(marks)}=${quote}${Number(chosen)}${quote}`;
  }

  element({ lemma, tag, chosen }: Reading): string {
    return this.heads[Number(chosen)] + escapeXml(lemma) + this.tailFor(tag);
  }
}

const styleByKey = memo((key) => {
  const [quote, marks, marksAll, ...gaps] = key.split('|');
  return new LexStyle(quote, marks as Marks, marksAll === 'true', gaps);
});

/** Equal styles are one object, and so share its cache. */
function lexStyle(quote: string, marks: Marks, marksAll: boolean, gaps: readonly string[]): LexStyle {
  return styleByKey([quote, marks, marksAll, ...gaps].join('|'));
}

export const USUAL_STYLE = lexStyle('"', 'disamb', false, ['', '', '']);

function gapsOf(text: string, { start, end }: SourceReading): string[] {
  const lex = text.slice(start, end);
  return ['<base', '<ctag', '</lex'].map((tag) => gapBefore(lex, lex.indexOf(tag)));
}

const blockStyles = new WeakMap<Block, LexStyle>();

function findStyle({ text, sentence }: Block): LexStyle {
  const example = sentence?.tokens.find(({ readings }) => readings.length > 0)?.readings[0];
  const attribute = /\sdisamb(?:_sh)?\s*=\s*(["'])/.exec(text) ?? /<\w+\s[^<>=]*=\s*(["'])/.exec(text);
  const marks = marksOf(text);
  const implied = marks === 'shared' ? /\sdisamb_sh\s*=\s*["']1/ : /\sdisamb\s*=\s*["']0/;
  const gaps = example ? gapsOf(text, example) : USUAL_STYLE.gaps;
  return lexStyle(attribute?.[1] ?? USUAL_STYLE.quote, marks, implied.test(text), gaps);
}

export function styleOfBlock(block: Block): LexStyle {
  return getOrAdd(blockStyles, block, findStyle);
}

/** The style of the sentence, with the layout of the token's own readings where it has any. */
export function styleOfToken(block: Block, { readings }: SourceToken, writesDefaults = false): LexStyle {
  const { quote, marks, marksAll, gaps } = styleOfBlock(block);
  return lexStyle(
    quote,
    marks,
    marksAll || writesDefaults,
    readings.length > 0 ? gapsOf(block.text, readings[0]) : gaps,
  );
}
