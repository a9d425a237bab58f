import { t } from '@vscode/l10n';
import { InputError } from './errors';

export interface Property {
  readonly value: string;
  /** The file and line, for messages. */
  readonly place: string;
}

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function unescaped(text: string, place: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[^]?)/g, (_, code: string) => {
    if (code === 'u')
      throw new InputError(t('{0}: {1} needs four hexadecimal digits after it.', place, '\\u'));
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
  });
}

function withoutIndent(text: string): string {
  return text.replace(/^[ \t\f]+/, '');
}

/** A line goes on in the next if it ends in an odd number of backslashes. */
function continues(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '\\') start--;
  return (line.length - start) % 2 === 1;
}

function keyAndValue(line: string): [string, string] {
  let end = 0;
  while (end < line.length && !'=: \t\f'.includes(line[end])) end += line[end] === '\\' ? 2 : 1;
  const rest = withoutIndent(line.slice(end)).replace(/^[=:]/, '');
  // To Java a bare tab is no value, but whoever types one means it.
  return [line.slice(0, end), withoutIndent(rest) || (rest.includes('\t') ? '\t' : '')];
}

/** Parses a Java properties file. Of two values for one key the last counts. */
export function parseProperties(text: string, path: string): Map<string, Property> {
  const properties = new Map<string, Property>();
  const lines = text.split(/\r\n?|\n/).map(withoutIndent);
  for (let index = 0; index < lines.length; index++) {
    if (/^(?:[#!]|$)/.test(lines[index])) continue;
    const place = `${path}:${index + 1}`;
    let line = '';
    while (continues(lines[index] ?? '')) line += lines[index++].slice(0, -1);
    const [key, value] = keyAndValue(line + (lines[index] ?? ''));
    properties.set(unescaped(key, place), { value: unescaped(value, place), place });
  }
  return properties;
}
