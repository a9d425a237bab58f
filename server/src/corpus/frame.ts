import type { Block } from './block';

interface OpenElement {
  readonly name: string;
  /** Its start tag, with what leads up to it: for the root the XML declaration, for others perhaps a header. */
  readonly opening: string;
}

/** Follows the XML elements that are open between sentences, so that a file can be ended and begun again there. */
export class Frame {
  private readonly open: OpenElement[] = [];
  private lineEnding = '\n';

  get isEmpty(): boolean {
    return this.open.length === 0;
  }

  get opening(): string {
    return this.open.map(({ opening }) => opening).join('');
  }

  get closing(): string {
    const endTags = this.open.map(({ name, opening }) => {
      const indent = /(?:^|\n)([ \t]*)<[^<]*$/.exec(opening)?.[1] ?? '';
      return `${this.lineEnding}${indent}</${name}>`;
    });
    return this.isEmpty ? '' : endTags.reverse().join('') + this.lineEnding;
  }

  /** Applies the end tags before the block's sentence, which belong with the previous one. Returns where they end. */
  leave(block: Block): number {
    return this.close(block, 0, block.sentence?.start ?? block.text.length);
  }

  /** Applies the tags in the rest of the block. */
  enter(block: Block, from: number): void {
    const { text, nesting } = block;
    let start = this.close(block, from, text.length);
    for (const { name, end } of nesting?.opens ?? []) {
      const opening = text.slice(start, end);
      if (this.isEmpty) this.lineEnding = text.includes('\r\n') ? '\r\n' : '\n';
      this.open.push({ name, opening: this.isEmpty ? opening.trimStart() : opening });
      start = end;
    }
  }

  private close({ nesting }: Block, from: number, to: number): number {
    let reached = from;
    for (const { name, start, end } of nesting?.closes ?? []) {
      if (start < from || end > to) continue;
      const index = this.open.findLastIndex((element) => element.name === name);
      if (index >= 0) this.open.length = index;
      reached = end;
    }
    return reached;
  }
}
