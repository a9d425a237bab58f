import { t } from '@vscode/l10n';
import type { NamedSpan, Span } from '../../block';
import { replacementFix, type BlockBuilder } from '../block-builder';
import { isXmlSpace, REFERENCE, referent, unescapeXml } from './text';

/** As a span, it includes the white space before the name. */
export interface XmlAttribute extends NamedSpan {
  readonly value: string;
  /** Just inside the opening quote. The value ends one before `end`. */
  readonly valueStart: number;
}

export type XmlEvent = 'start' | 'empty' | 'end' | 'text' | 'done';

const LESS = 60;
const GREATER = 62;
const SLASH = 47;
const AMPERSAND = 38;
const BANG = 33;
const QUESTION = 63;
const BYTE_ORDER_MARK = 0xfeff;

const NO_ATTRIBUTES: readonly XmlAttribute[] = [];
const ATTRIBUTE = /[ \t\r\n]+([^\s<>=/"']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const REFERENCE_HERE = new RegExp(REFERENCE.source, 'y');
const REST_OF_TAG = /[^<>]*>?/y;
const INSTRUCTION = /<\?[^<]*?\?>/y;
/** `<!DOCTYPE`, or a declaration in its brackets, up to its first quoted literal; then each literal. */
const DECLARATION = /<!(?:DOCTYPE|ENTITY|ELEMENT|ATTLIST|NOTATION)[^"'<>[]*/iy;
const LITERAL = /(?:"[^"]*"|'[^']*')[^"'<>[]*/y;

function startsName(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code >= 0xc0;
}

function continuesName(code: number): boolean {
  return startsName(code) || (code >= 45 && code <= 58 && code !== SLASH);
}

/**
 * Reads tags and text, reports what is malformed and goes on. No tag runs past a `<`, so an error stays local.
 * Comments, processing instructions, the DOCTYPE and white space are passed over.
 * As a span it is the latest event: text is without the white space around it.
 */
export class XmlScanner implements NamedSpan {
  start = 0;
  name = '';
  attributes = NO_ATTRIBUTES;
  /** Whether the latest text needs unescaping. */
  escaped = false;
  private readonly text: string;
  private inDoctype = false;

  constructor(
    private readonly block: BlockBuilder,
    public end: number,
    private readonly limit: number,
  ) {
    this.text = block.text;
  }

  next(): XmlEvent {
    const { text, limit } = this;
    for (;;) {
      let at = this.end;
      while (at < limit && isXmlSpace(text.charCodeAt(at))) at++;
      if (at >= limit) return 'done';
      this.start = at;
      const event = text.charCodeAt(at) === LESS ? this.readMarkup(at) : this.readText(at);
      if (event) return event;
    }
  }

  private readMarkup(at: number): XmlEvent | undefined {
    const second = this.text.charCodeAt(at + 1);
    if (startsName(second)) return this.readStartTag(this.readName(at + 1));
    if (second === SLASH && startsName(this.text.charCodeAt(at + 2))) {
      this.finishTag(this.readName(at + 2));
      return 'end';
    }
    if (second === BANG) return this.readDeclaration(at);
    if (second === QUESTION && this.passOver(INSTRUCTION, at)) return undefined;
    return this.readBareLess(at);
  }

  private passOver(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    const found = pattern.test(this.text);
    if (found) this.end = pattern.lastIndex;
    return found;
  }

  private readName(start: number): number {
    let end = start + 1;
    while (continuesName(this.text.charCodeAt(end))) end++;
    this.name = this.text.slice(start, end);
    return end;
  }

  private readStartTag(nameEnd: number): XmlEvent {
    const { text } = this;
    if (this.inDoctype) {
      this.inDoctype = false;
      this.block.error({ start: this.start, end: nameEnd }, t('The DOCTYPE before this tag lacks its "]>".'));
    }
    this.attributes = isXmlSpace(text.charCodeAt(nameEnd)) ? this.readAttributes(nameEnd) : NO_ATTRIBUTES;
    let at = this.attributes.length > 0 ? this.attributes[this.attributes.length - 1].end : nameEnd;
    while (isXmlSpace(text.charCodeAt(at))) at++;
    const isEmpty = text.charCodeAt(at) === SLASH;
    this.finishTag(isEmpty ? at + 1 : at);
    return isEmpty || text.charCodeAt(this.end - 2) === SLASH ? 'empty' : 'start';
  }

  private readAttributes(from: number): XmlAttribute[] {
    const attributes: XmlAttribute[] = [];
    for (let start = from; isXmlSpace(this.text.charCodeAt(start));) {
      ATTRIBUTE.lastIndex = start;
      const match = ATTRIBUTE.exec(this.text);
      if (!match) break;
      const end = ATTRIBUTE.lastIndex;
      const written = match[2] ?? match[3];
      const valueStart = end - 1 - written.length;
      let value = written;
      if (written.includes('&')) {
        for (const { index } of written.matchAll(/&/g)) this.checkReference(valueStart + index);
        value = unescapeXml(written);
      }
      attributes.push({ name: match[1], value, start, end, valueStart });
      start = end;
    }
    if (attributes.length > 1 && new Set(attributes.map(({ name }) => name)).size < attributes.length) {
      this.block.error({ start: this.start, end: from }, t('<{0}> has the same attribute twice.', this.name));
    }
    return attributes;
  }

  private finishTag(from: number): void {
    let at = from;
    while (isXmlSpace(this.text.charCodeAt(at))) at++;
    if (this.text.charCodeAt(at) === GREATER) {
      this.end = at + 1;
      return;
    }
    this.passOver(REST_OF_TAG, from);
    const hint =
      this.text[this.end - 1] === '>' ? t('An attribute is written name="value".') : t('It lacks its ">".');
    this.block.error(this, t('The tag of <{0}> is malformed. {1}', this.name, hint));
  }

  private readText(start: number): XmlEvent | undefined {
    const { text, limit } = this;
    if (start === 0 && text.charCodeAt(0) === BYTE_ORDER_MARK) {
      this.end = 1;
      return undefined;
    }
    let end = start;
    this.escaped = false;
    for (; end < limit; end++) {
      const code = text.charCodeAt(end);
      if (code === LESS) break;
      if (code === AMPERSAND) this.checkReference(end);
      else if (code >= 32) continue;
      else if (!isXmlSpace(code))
        this.block.warn({ start: end, end: end + 1 }, t('XML forbids this control character.'));
      this.escaped = true;
    }
    while (isXmlSpace(text.charCodeAt(end - 1))) end--;
    this.end = end;
    if (!this.inDoctype) return 'text';
    this.inDoctype = text.charCodeAt(end - 1) !== GREATER;
    return undefined;
  }

  private checkReference(start: number): void {
    REFERENCE_HERE.lastIndex = start;
    const match = REFERENCE_HERE.exec(this.text);
    if (!match) this.reportBare({ start, end: start + 1 }, '&', '&amp;');
    else if (referent(match[1]) === undefined) {
      const message = t(
        "{0} is neither a valid character reference nor one of XML's five entities.",
        match[0],
      );
      this.block.error({ start, end: REFERENCE_HERE.lastIndex }, message);
    }
  }

  private readBareLess(at: number): XmlEvent {
    this.end = at + 1;
    this.escaped = false;
    this.reportBare(this, '<', '&lt;');
    return 'text';
  }

  private reportBare(place: Span, character: string, escape: string): void {
    const message = t('A bare "{0}" must be written {1} in XML.', character, escape);
    this.block.error(place, message, replacementFix(place, escape, t('Write {0}', escape)));
  }

  private readDeclaration(at: number): XmlEvent | undefined {
    if (this.text.startsWith('<!--', at)) {
      this.readSection('<!--', '-->');
      return undefined;
    }
    if (this.text.startsWith('<![CDATA[', at)) {
      this.escaped = true;
      return this.readSection('<![CDATA[', ']]>') ? 'text' : undefined;
    }
    if (!this.passOver(DECLARATION, at)) return this.readBareLess(at);
    while (this.passOver(LITERAL, this.end));
    if (this.text[this.end] === '[') this.inDoctype = true;
    if (this.text[this.end] === '[' || this.text[this.end] === '>') this.end++;
    else this.block.error(this, t('The declaration lacks its ">".'));
    return undefined;
  }

  private readSection(opener: string, closer: string): boolean {
    const { start } = this;
    const close = this.text.indexOf(closer, start + opener.length);
    this.end = close < 0 ? this.limit : close + closer.length;
    if (close < 0) {
      const message = t('No {0} closes this {1}, so it hides the rest of the file.', closer, opener);
      this.block.error({ start, end: start + opener.length }, message);
    }
    return close >= 0;
  }
}
