import type { Block, SourceReading, SourceToken } from '../../block';
import type { Reading } from '../../token';
import { memo } from '../memo';
import { gapBefore } from '../xml/layout';
import { escapeXml } from '../xml/text';

/** How a file writes a `<lex>`. */
export class LexStyle {
  /** [0 or 1, for chosen] the text up to the lemma. */
  private readonly heads: string[];
  private readonly tailFor: (tag: string) => string;

  constructor(
    readonly quote: string,
    /** Whether a reading that is not chosen says `disamb="0"`. */
    readonly marksUnchosen: boolean,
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

  /** The attribute that says so, with a space before it; or nothing. */
  choice(chosen: boolean): string {
    return chosen || this.marksUnchosen ? ` disamb=${this.quote}${Number(chosen)}${this.quote}` : '';
  }

  element({ lemma, tag, chosen }: Reading): string {
    return this.heads[Number(chosen)] + escapeXml(lemma) + this.tailFor(tag);
  }
}

const styleByKey = memo((key) => {
  const [quote, marksUnchosen, ...gaps] = key.split('|');
  return new LexStyle(quote, marksUnchosen === 'true', gaps);
});

/** Equal styles are one object, and so share what it remembers. */
function lexStyle(quote: string, marksUnchosen: boolean, gaps: readonly string[]): LexStyle {
  return styleByKey([quote, marksUnchosen, ...gaps].join('|'));
}

export const USUAL_STYLE = lexStyle('"', false, ['', '', '']);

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
    const marksUnchosen = /\sdisamb\s*=\s*["']0/.test(text);
    style = lexStyle(
      attribute?.[1] ?? USUAL_STYLE.quote,
      marksUnchosen,
      example ? gapsOf(text, example) : USUAL_STYLE.gaps,
    );
    blockStyles.set(block, style);
  }
  return style;
}

/** The style of the sentence, with the layout of the token's own readings where it has any. */
export function styleOfToken(block: Block, { readings }: SourceToken): LexStyle {
  const style = styleOfBlock(block);
  return readings.length > 0
    ? lexStyle(style.quote, style.marksUnchosen, gapsOf(block.text, readings[0]))
    : style;
}
