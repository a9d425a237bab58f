import type { Tell } from '../tasks/reporter';

const CLEAR_LINE = '\r\x1b[K';

/** Corpus text and file names must not break a line or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Control}/gu, (found) => `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Tells the user something on standard error, in place of any progress bar, which then draws itself below. */
export function say(message: string): void {
  const lines = message.split('\n').map(printable).join('\n');
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${lines}\n`);
}

export const tell: Tell = (text, level) => say(level ? `${level}: ${text}` : text);

/** Such as "1 error" or "2,500 errors". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
