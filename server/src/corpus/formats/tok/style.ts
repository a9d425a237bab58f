import type { Block, SourceReading, SourceToken } from '../../block';
import type { Reading } from '../../token';
import { escapeXml, isXmlSpace } from '../xml/text';

/** How a file writes a `<lex>`. */
export interface LexStyle {
  readonly quote: string;
  /** Whether a reading that is not chosen says `disamb="0"`. */
  readonly marksUnchosen: boolean;
  /** The white space before `<base>`, `<ctag>` and `</lex>`. */
  readonly gaps: readonly string[];
}

export const USUAL_STYLE: LexStyle = { quote: '"', marksUnchosen: false, gaps: ['', '', ''] };

export function choiceAttribute(chosen: boolean, { quote, marksUnchosen }: LexStyle): string {
  return chosen || marksUnchosen ? ` disamb=${quote}${chosen ? 1 : 0}${quote}` : '';
}

export function lexElement({ lemma, tag, chosen }: Reading, style: LexStyle): string {
  const { gaps } = style;
  const content = `${gaps[0]}<base>${escapeXml(lemma)}</base>${gaps[1]}<ctag>${escapeXml(tag)}</ctag>${gaps[2]}`;
  return `<lex${choiceAttribute(chosen, style)}>${content}</lex>`;
}

export function startOfSpaceBefore(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && isXmlSpace(text.charCodeAt(start - 1))) start--;
  return start;
}

/** The line break and indentation, or the spaces, before an offset. Blank lines are no part of a style. */
export function gapBefore(text: string, offset: number): string {
  const gap = text.slice(startOfSpaceBefore(text, offset), offset);
  const lastBreak = gap.lastIndexOf('\n');
  return lastBreak <= 0 ? gap : gap.slice(gap[lastBreak - 1] === '\r' ? lastBreak - 1 : lastBreak);
}

function gapsOf(text: string, { start, end }: SourceReading): string[] {
  const lex = text.slice(start, end);
  return ['<base', '<ctag', '</lex'].map((tag) => gapBefore(lex, lex.indexOf(tag)));
}

const blockStyles = new WeakMap<Block, LexStyle>();

export function styleOfBlock(block: Block): LexStyle {
  const { text, sentence } = block;
  let style = blockStyles.get(block);
  if (!style) {
    const example = sentence?.tokens.find(({ readings }) => readings.length > 0)?.readings[0];
    const attribute = /\sdisamb\s*=\s*(["'])/.exec(text) ?? /<\w+\s[^<>=]*=\s*(["'])/.exec(text);
    style = {
      quote: attribute?.[1] ?? USUAL_STYLE.quote,
      marksUnchosen: /\sdisamb\s*=\s*["']0/.test(text),
      gaps: example ? gapsOf(text, example) : USUAL_STYLE.gaps,
    };
    blockStyles.set(block, style);
  }
  return style;
}

/** The style of the sentence, with the layout of the token's own readings where it has any. */
export function styleOfToken(block: Block, { readings }: SourceToken): LexStyle {
  const style = styleOfBlock(block);
  return readings.length > 0 ? { ...style, gaps: gapsOf(block.text, readings[0]) } : style;
}
