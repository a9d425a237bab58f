import { t } from '@vscode/l10n';
import type { Block, SourceToken } from '../../block';
import { spells } from '../../multiwords';
import { BlockBuilder } from '../block-builder';
import { annotationOf } from '../single-reading';
import { attributeOf, valueSpan } from '../tei/structure';
import { nestingOf, parseFragment, type XmlElement } from '../xml/tree';
import { columnsFrom, tagAttributes, type Layout } from './attributes';
import { isToken, joins, textOf, VOCABULARY, wordsIn } from './words';

const PARAGRAPHS = ['p', 'u', 'seg', 'ab', 'head', 'lg'];
/** Text in these is the corpus's own, unlike that of a note or a heading. */
const RUNNING_TEXT = ['p', 's', 'seg', 'l', 'ab', 'u'];
const UNREAD = ['teiHeader', 'standOff', 'facsimile'];

export class TeiWordParser {
  private readonly block: BlockBuilder;
  private readonly elements: XmlElement[] = [];
  private sentence: XmlElement | undefined;
  private startsParagraph = false;
  private untokenised: XmlElement | undefined;

  constructor(
    private readonly text: string,
    private readonly layout: Layout,
    private readonly isUniversal: boolean,
  ) {
    this.block = new BlockBuilder(text);
  }

  parse(): Block {
    const { block, elements } = this;
    const fragment = parseFragment(block, VOCABULARY);
    this.visit(fragment.root, undefined);
    const spaces = this.spacesBefore();
    elements.forEach((element, index) => this.readToken(element, spaces[index]));
    const { sentence, startsParagraph, untokenised } = this;
    if (untokenised)
      block.warn(
        untokenised.startTag,
        t('This <{0}> has text in no <w>, which is not read.', untokenised.name),
      );
    const start = (sentence ?? elements.at(0))?.start ?? 0;
    const end = Math.max(start, sentence?.end ?? 0, block.tokens.at(-1)?.end ?? 0);
    const id = attributeOf(sentence, 'xml:id');
    return block.finish(
      { start, end, startsParagraph, id, joinsNext: joins(elements.at(-1), 'right') },
      nestingOf(block, fragment, ({ name }) => VOCABULARY.inner.has(name)),
    );
  }

  private visit(parent: XmlElement, sentence: XmlElement | undefined): void {
    const { elements } = this;
    const count = elements.length;
    if (
      parent.hasText &&
      RUNNING_TEXT.includes(parent.name) &&
      /\p{L}/u.test(textOf(this.text, parent, parent.children))
    )
      this.untokenised ??= parent;
    for (const child of parent.children) {
      // The branches of a choice are versions of the same words.
      if (parent.name === 'choice' && elements.length > count) return;
      if (isToken(child)) {
        if (elements.push(child) === 1) this.sentence = sentence;
      } else if (!UNREAD.includes(child.name)) {
        this.startsParagraph ||= PARAGRAPHS.includes(child.name) && !sentence && elements.length === 0;
        this.visit(child, child.name === 's' ? child : sentence);
      }
    }
  }

  /** `join` always counts. Where the sentence has white space or `<c>` between some tokens, so does the lack of it. */
  private spacesBefore(): boolean[] {
    const { elements, text } = this;
    const gaps = elements.slice(1).map(({ start }, index) => text.slice(elements[index].end, start));
    const space = gaps.some((gap) => /<c[\s>/]/.test(gap)) ? /<c[\s>/]/ : /(?:^|>)[^<>]*\s|<[lp]b\b/;
    const isSpaced = gaps.some((gap) => space.test(gap));
    return elements.map(
      (element, index) =>
        !joins(element, 'left') &&
        (index === 0 || (!joins(elements[index - 1], 'right') && (!isSpaced || space.test(gaps[index - 1])))),
    );
  }

  private readToken(element: XmlElement, spaceBefore: boolean): void {
    const { block, text } = this;
    const inner = wordsIn(element);
    if (inner.length === 0) return block.add(this.wordOf(element, textOf(text, element), spaceBefore));
    const words = inner.map((word) =>
      this.wordOf(word, textOf(text, word) || (attributeOf(word, 'norm') ?? ''), false),
    );
    const form = textOf(text, element, inner) || words.map((word) => word.form).join('');
    const multiword = words.length > 1 ? { form, words: words.length } : undefined;
    const areApart = !spells(words, form);
    for (const [index, word] of words.entries())
      block.add(index === 0 ? { ...word, spaceBefore, multiword } : { ...word, spaceBefore: areApart });
  }

  private wordOf(element: XmlElement, form: string, spaceBefore: boolean): SourceToken {
    const { layout, isUniversal } = this;
    if (form === '') this.block.error(element.startTag, t('The form is empty.'));
    const columns = columnsFrom(tagAttributes(element.attributes), layout);
    const holder = isUniversal
      ? layout.msd && element.attribute('msd')
        ? 'msd'
        : 'pos'
      : (layout.tag ?? '');
    const tagSpan = valueSpan(element, holder.replace('pos:msd', element.attribute('msd') ? 'msd' : 'pos'));
    const annotation = annotationOf(
      attributeOf(element, 'lemma') || undefined,
      columns,
      isUniversal,
      tagSpan,
    );
    // Punctuation is often given no lemma, being its own.
    const readings =
      element.name === 'w' || element.attribute('lemma')
        ? annotation.readings
        : annotation.readings.map((reading) => ({ ...reading, lemma: form }));
    const formSpan =
      element.hasText || element.children.length > 0 ? element.textSpan : valueSpan(element, 'norm');
    // A token that the text cuts off has no end tag to end at.
    return {
      form,
      spaceBefore,
      ...annotation,
      readings,
      start: element.start,
      end: Math.max(element.end, formSpan.end),
      formSpan,
    };
  }
}
