import { t } from '@vscode/l10n';
import type { NamedSpan, Nesting, Span } from '../../block';
import { MAX_DEPTH, tooDeep } from '../../limits';
import { BlockBuilder } from '../block-builder';
import { XmlScanner, type XmlAttribute } from './scanner';
import { unescapeXml } from './text';

/** What error recovery needs to know of a format's elements. */
export interface Vocabulary {
  /** The element of a token. A new one ends one that is still open. */
  readonly token: string;
  /** Elements that span blocks: such an end tag closes all that the block has opened. */
  readonly outer: ReadonlySet<string>;
  /** Elements that never span blocks. */
  readonly inner: ReadonlySet<string>;
}

const NO_CHILDREN: XmlElement[] = [];

export class XmlElement implements NamedSpan {
  /** The end of its end tag. Until that is found, and for `<name/>`, the same as `contentStart`. */
  end: number;
  children = NO_CHILDREN;
  /** The span from its first own text to its last, without white space around. Empty when it has none. */
  textStart: number;
  textEnd: number;
  escaped = false;

  constructor(
    readonly name: string,
    readonly attributes: readonly XmlAttribute[],
    readonly start: number,
    readonly contentStart: number,
  ) {
    this.end = this.textStart = this.textEnd = contentStart;
  }

  get startTag(): Span {
    return { start: this.start, end: this.contentStart };
  }

  get textSpan(): Span {
    return { start: this.textStart, end: this.textEnd };
  }

  get hasText(): boolean {
    return this.textEnd > this.textStart;
  }

  attribute(name: string): XmlAttribute | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute;
    return undefined;
  }

  /** Its text, unescaped, given the text of its block. */
  textIn(text: string): string {
    const written = text.slice(this.textStart, this.textEnd);
    return this.escaped ? unescapeXml(written) : written;
  }
}

/** A stretch of XML that need not be balanced. */
export interface Fragment {
  /** Stands for whatever is open around the stretch. */
  readonly root: XmlElement;
  /** The end tags that close elements opened before it. */
  readonly closes: readonly NamedSpan[];
  /** The elements still open at its end, outermost first. */
  readonly open: readonly XmlElement[];
  readonly depth: number;
  readonly deepest: Span;
}

class TreeBuilder {
  private readonly root = new XmlElement('', [], 0, 0);
  private readonly open: XmlElement[] = [];
  private readonly closes: NamedSpan[] = [];
  private current = this.root;
  private deepest = this.root;
  private depth = 0;

  constructor(
    private readonly block: BlockBuilder,
    private readonly vocabulary: Vocabulary,
    private readonly scanner: XmlScanner,
  ) {}

  build(): Fragment {
    const { scanner } = this;
    for (let event = scanner.next(); event !== 'done'; event = scanner.next()) {
      if (event === 'end') this.close();
      else if (event === 'text') this.addText();
      else this.addElement(event === 'start');
      if (this.depth > MAX_DEPTH) {
        this.block.problems.push(tooDeep(scanner));
        this.open.length = 0;
        break;
      }
    }
    const { root, closes, open, depth } = this;
    return { root, closes, open, depth, deepest: this.deepest.startTag };
  }

  private addElement(staysOpen: boolean): void {
    const { name, attributes, start, end } = this.scanner;
    if (name === this.vocabulary.token) {
      const unclosed = this.indexOfOpen(name);
      if (unclosed >= 0) this.abandonFrom(unclosed);
    }
    const element = new XmlElement(name, attributes, start, end);
    if (this.current.children === NO_CHILDREN) this.current.children = [element];
    else this.current.children.push(element);
    if (this.open.length >= this.depth) {
      this.depth = this.open.length + 1;
      this.deepest = element;
    }
    if (staysOpen) this.open.push((this.current = element));
  }

  private addText(): void {
    const { current, scanner } = this;
    // Text in several pieces has comments or the like between them.
    current.escaped = scanner.escaped || current.hasText;
    if (!current.hasText) current.textStart = scanner.start;
    current.textEnd = scanner.end;
  }

  private close(): void {
    const { name, start, end } = this.scanner;
    const { outer, inner } = this.vocabulary;
    const index = this.indexOfOpen(name);
    if (index >= 0) {
      if (index + 1 < this.open.length) this.abandonFrom(index + 1);
      this.pop(end);
    } else if (outer.has(name) || (this.open.length === 0 && !inner.has(name))) {
      this.abandonFrom(0);
      this.closes.push({ name, start, end });
    } else {
      this.block.error(this.scanner, t('</{0}> has no start tag.', name));
    }
  }

  private indexOfOpen(name: string): number {
    let index = this.open.length - 1;
    while (index >= 0 && this.open[index].name !== name) index--;
    return index;
  }

  private pop(end: number): void {
    const { open } = this;
    this.current.end = end;
    open.pop();
    this.current = open.length > 0 ? open[open.length - 1] : this.root;
  }

  private abandonFrom(index: number): void {
    while (this.open.length > index) {
      reportUnclosed(this.block, this.current);
      this.pop(this.scanner.start);
    }
  }
}

function reportUnclosed(block: BlockBuilder, { name, startTag }: XmlElement): void {
  block.error(startTag, t('<{0}> is not closed by </{1}>.', name, name));
}

/** The block's `Nesting`. An unclosed element of the sentence is reported; later blocks may close the others. */
export function nestingOf(
  block: BlockBuilder,
  { closes, open, depth, deepest }: Fragment,
  isOfSentence: (element: XmlElement) => boolean,
): Nesting {
  const own = open.findIndex(isOfSentence);
  if (own >= 0) reportUnclosed(block, open[open.length - 1]);
  const opens = (own < 0 ? open : open.slice(0, own)).map(({ name, startTag }) => ({ name, ...startTag }));
  return { closes, opens, depth, deepest };
}

/** Parses the block's text, or a part of it. Errors are reported to the block. */
export function parseFragment(block: BlockBuilder, vocabulary: Vocabulary, part?: Span): Fragment {
  const scanner = new XmlScanner(block, part?.start ?? 0, part?.end ?? block.text.length);
  return new TreeBuilder(block, vocabulary, scanner).build();
}

/** Parses one element again. A block keeps no tree, to save memory. */
export function elementAt(text: string, vocabulary: Vocabulary, span: Span): XmlElement {
  return parseFragment(new BlockBuilder(text), vocabulary, span).root.children[0];
}
