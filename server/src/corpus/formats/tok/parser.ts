import { t } from '@vscode/l10n';
import type { Block, SourceReading } from '../../block';
import { BlockBuilder, quoted } from '../block-builder';
import { nestingOf, parseFragment, type XmlElement } from '../xml/tree';
import { VOCABULARY, type Dialect } from './dialect';
import { choiceAttribute, marksOf, type Marks } from './marks';

const TOKEN_PARTS = new Set(['orth', 'lex', 'base', 'ctag']);

export class TokParser {
  private readonly block: BlockBuilder;
  private readonly marks: Marks;
  /** The element that holds the first token. Undefined if it is no sentence, or no token has come. */
  private sentence: XmlElement | undefined;
  private firstToken: XmlElement | undefined;
  private startsParagraph = false;
  private spaceBefore = true;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    this.block = new BlockBuilder(text);
    this.marks = marksOf(text);
  }

  parse(): Block {
    const { block } = this;
    const fragment = parseFragment(block, VOCABULARY);
    this.visit(fragment.root, undefined);
    const { sentence, firstToken, startsParagraph } = this;
    if (firstToken && !sentence)
      block.warn(firstToken.startTag, t('The tokens from here on are in no sentence.'));

    return block.finish(
      {
        start: (sentence ?? firstToken)?.start ?? 0,
        end: Math.max(sentence?.end ?? 0, block.tokens.at(-1)?.end ?? 0),
        startsParagraph,
        id: (sentence?.attribute('id') ?? sentence?.attribute('xml:id'))?.value,
        joinsNext: !this.spaceBefore,
      },
      nestingOf(block, fragment, (element) => element === sentence || VOCABULARY.inner.has(element.name)),
    );
  }

  /** `holder` is the innermost element around `parent`, or `parent` itself, that could be a sentence. */
  private visit(parent: XmlElement, holder: XmlElement | undefined): void {
    const { name } = parent;
    if (parent.hasText && (name === '' || name === 'sentence' || VOCABULARY.outer.has(name))) {
      const start = parent.textStart;
      // Files joined into one each bring their byte-order mark.
      if (parent.textIn(this.text).trim() !== '') {
        this.block.warn({ start, end: start + 1 }, t('This text is in no token, and is passed over.'));
      }
    }
    for (const child of parent.children) {
      if (child.name === 'tok') {
        if (!this.firstToken) [this.firstToken, this.sentence] = [child, holder];
        this.readToken(child);
      } else if (child.name === 'ns') {
        this.spaceBefore = false;
        this.visit(child, holder);
      } else if (TOKEN_PARTS.has(child.name)) {
        this.block.error(child.startTag, t('<{0}> belongs inside a <tok>.', child.name));
      } else {
        if (child.name === 'chunk' && !this.firstToken) this.startsParagraph ||= this.isParagraph(child);
        this.visit(child, child.name === this.dialect.sentenceElement ? child : holder);
      }
    }
  }

  private isParagraph(chunk: XmlElement): boolean {
    const type = chunk.attribute('type')?.value;
    if (type === 'p' || this.dialect.sentenceElement !== 'chunk') return true;
    return type !== 's' && !chunk.children.some(({ name }) => name === 'tok');
  }

  private readToken(tok: XmlElement): void {
    const readings: SourceReading[] = [];
    let orth: XmlElement | undefined;
    for (const child of tok.children) {
      if (child.name === 'lex') this.readReading(child, readings);
      else if (child.name === 'orth' && !orth) orth = child;
      else if (child.name === 'ns' || TOKEN_PARTS.has(child.name)) this.reportMisplaced(child, tok);
    }
    const spaceBefore = this.spaceBefore && tok.attribute('ws')?.value !== 'none';
    this.spaceBefore = true;
    if (!orth) return this.block.error(tok.startTag, t('The token has no <orth>.'));

    const form = this.valueOf(orth);
    if (form === '') this.block.error(orth, t('The form is empty.'));
    // A token that the text cuts off has no end tag to end at.
    const end = Math.max(tok.end, orth.end, orth.textEnd, readings.at(-1)?.end ?? 0);
    this.block.add({ form, spaceBefore, readings, start: tok.start, end, formSpan: orth.textSpan });
  }

  private readReading(lex: XmlElement, readings: SourceReading[]): void {
    let base: XmlElement | undefined;
    let ctag: XmlElement | undefined;
    for (const child of lex.children) {
      if (child.name === 'base' && !base) {
        base = child;
      } else if (child.name === 'ctag') {
        if (ctag)
          this.block.warn(ctag, t('Only the last <ctag> of a <lex> counts. Give each tag its own <lex>.'));
        ctag = child;
      } else if (TOKEN_PARTS.has(child.name)) {
        this.reportMisplaced(child, lex);
      }
    }
    if (!base || !ctag)
      return this.block.error(lex.startTag, t('The reading has no <{0}>.', base ? 'ctag' : 'base'));

    const chosen = this.isChosen(lex);
    const end = Math.max(lex.end, ctag.end, ctag.textEnd);
    const [lemma, tag] = [this.valueOf(base), this.valueOf(ctag)];
    readings.push({ lemma, tag, chosen, start: lex.start, end, tagSpan: ctag.textSpan });
  }

  private isChosen(lex: XmlElement): boolean {
    const mark = lex.attribute(choiceAttribute(this.marks));
    const chosen = this.marks === 'shared' ? mark?.value !== '0' : mark?.value === '1';
    if (mark && mark.value !== '1' && mark.value !== '0') {
      const result = chosen
        ? t('With {0} the reading is chosen.', quoted(mark.value))
        : t('With {0} the reading is not chosen.', quoted(mark.value));
      this.block.warn(mark, t('{0} is 1 or 0. {1}', mark.name, result));
    }
    return chosen;
  }

  private valueOf(element: XmlElement): string {
    if (element.children.length > 0) this.reportMisplaced(element.children[0], element);
    return element.textIn(this.text);
  }

  private reportMisplaced(child: XmlElement, parent: XmlElement): void {
    this.block.error(child.startTag, t('This <{0}> does not belong inside <{1}>.', child.name, parent.name));
  }
}
