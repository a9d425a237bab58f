import type { Span, TextEdit } from '../../block';
import { escapeXml, isXmlSpace } from './text';
import type { XmlElement } from './tree';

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

/** Takes out a part with the white space before it. */
export function removal(text: string, { start, end }: Span): TextEdit {
  return { start: startOfSpaceBefore(text, start), end, text: '' };
}

export function setText(element: XmlElement, value: string): TextEdit {
  const { name, end, contentStart } = element;
  if (end > contentStart) return { ...element.textSpan, text: escapeXml(value) };
  return { start: end - '/>'.length, end, text: `>${escapeXml(value)}</${name}>` };
}
