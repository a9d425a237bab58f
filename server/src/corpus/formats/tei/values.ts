import type { TextEdit } from '../../block';
import { edited, insertion } from '../../edits';
import { gapBefore, removal, startOfSpaceBefore } from '../xml/layout';
import type { XmlElement } from '../xml/tree';
import { placed, type Markup, type TeiMarkup } from './markup';

/** One value of a feature, with the edits inside it. Without `edits` it is to be removed. */
export interface Value {
  readonly element: XmlElement;
  readonly edits?: readonly TextEdit[];
}

/** Adds and removes children, in the layout of those that are there. */
export class ValueEditor {
  constructor(
    private readonly text: string,
    private readonly markup: TeiMarkup,
  ) {}

  after(sibling: XmlElement, added: readonly Markup[]): TextEdit {
    return insertion(sibling.end, placed(added, gapBefore(this.text, sibling.start)));
  }

  append(parent: XmlElement, added: readonly Markup[]): TextEdit {
    const { text } = this;
    const { name, start, end, contentStart, children } = parent;
    if (children.length > 0) return this.after(children[children.length - 1], added);
    const gap = gapBefore(text, start);
    const content = placed(added, this.markup.deeper(gap));
    if (end === contentStart) return { start: end - '/>'.length, end, text: `>${content}${gap}</${name}>` };
    const endTag = text.lastIndexOf('<', end - 1);
    const offset = startOfSpaceBefore(text, endTag);
    return insertion(offset, offset < endTag ? content : content + gap);
  }

  /** With `wraps`, a `<vAlt>` is added when a second value is. It is always removed when fewer than two are left. */
  edit(feature: XmlElement, values: readonly Value[], added: readonly Markup[], wraps: boolean): TextEdit[] {
    const count = values.filter(({ edits }) => edits).length + added.length;
    const only = feature.children.length === 1 ? feature.children[0] : undefined;
    const isWrapped = only?.name === 'vAlt';
    const mustWrap = wraps && count > 1 && only === values.at(0)?.element && !isWrapped;
    const mustUnwrap = isWrapped && count < 2 && values.length > 1 && !this.sliceOf(only).includes('<!--');
    if (mustWrap || mustUnwrap) {
      const all = [...values.filter(({ edits }) => edits).map((value) => this.moved(value)), ...added];
      const whole = mustWrap ? this.markup.vAlt(all) : all.at(0);
      if (!only) return [this.append(feature, whole ? [whole] : [])];
      if (!whole) return [removal(this.text, only)];
      const isInline = !gapBefore(this.text, only.start).includes('\n');
      return [
        { start: only.start, end: only.end, text: whole(isInline ? '' : gapBefore(this.text, only.start)) },
      ];
    }
    const edits = values.flatMap((value) => value.edits ?? removal(this.text, value.element));
    if (added.length === 0) return edits;
    const last = values.at(-1)?.element;
    return [...edits, last ? this.after(last, added) : this.append(isWrapped ? only : feature, added)];
  }

  /** The value as it is written, edited and indented for another depth. */
  private moved({ element, edits = [] }: Value): Markup {
    const written = edited(this.text, element, edits);
    const oldGap = gapBefore(this.text, element.start);
    if (!oldGap.includes('\n') || written.includes('<![CDATA[')) return () => written;
    return (gap) => written.replaceAll(`>${oldGap}`, `>${gap}`);
  }

  private sliceOf({ start, end }: XmlElement): string {
    return this.text.slice(start, end);
  }
}
