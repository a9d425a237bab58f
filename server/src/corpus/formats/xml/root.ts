import { BlockBuilder } from '../block-builder';
import { XmlScanner } from './scanner';

/** The names of the start tags of a text, in order. None if it does not begin as XML. */
export function* elementNames(head: string): Generator<string, undefined> {
  if (!/^[\s\uFEFF]*</.test(head)) return;
  const scanner = new XmlScanner(new BlockBuilder(head), 0, head.length);
  for (let event = scanner.next(); event !== 'done'; event = scanner.next()) {
    if (event === 'start' || event === 'empty') yield scanner.name;
  }
}

export function rootName(head: string): string | undefined {
  return elementNames(head).next().value;
}
