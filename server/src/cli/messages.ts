import { fstatSync, writeFileSync } from 'node:fs';
import { plural } from '../base/language';
import { printable } from '../base/wording';

const CLEAR_LINE = '\r\x1b[K';

/** Prints a message on standard error, in place of any progress bar, which then draws itself below. */
export function say(message: string): void {
  const lines = message.split('\n').map(printable).join('\n');
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${lines}\n`);
}

/** Resolves when standard output has taken the text, so that a slow reader slows us and memory stays flat. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (!fstatSync(process.stdout.fd).isFile())
    return new Promise((resolve) => process.stdout.write(text, () => resolve()));
  try {
    // Node's own stream takes a write that a full disk has cut short for a whole one.
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    process.stdout.emit('error', error);
  }
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value, null, 2)}\n`);
}

export const countOf = {
  files: (count: number): string => plural(count, '{0} file', '{0} files'),
  tokens: (count: number): string => plural(count, '{0} token', '{0} tokens'),
  disagreements: (count: number): string => plural(count, '{0} disagreement', '{0} disagreements'),
};
