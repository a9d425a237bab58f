import type { Format } from './format';

/** The texts of the blocks that surely end within `text`, and what is left after them. */
export function cutBlocks(format: Format, text: string): { texts: string[]; rest: string } {
  const texts: string[] = [];
  let start = 0;
  for (let end = format.blockEnd(text, 0); end !== undefined; end = format.blockEnd(text, start)) {
    texts.push(text.slice(start, end));
    start = end;
  }
  return { texts, rest: text.slice(start) };
}
