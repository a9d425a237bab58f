import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import { quoted } from '../block-builder';

/** Character data, to and from the way that XML spells it. */

const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);
const ESCAPES = new Map([...ENTITIES].map(([name, character]) => [character, `&${name};`]));

export const REFERENCE = /&(#?[\w.-]{1,40});/;
const SPELLING = new RegExp(
  `${REFERENCE.source}|<!\\[CDATA\\[(.*?)\\]\\]>|<!--.*?-->|<\\?[^<]*?\\?>|\\r\\n?`,
  'gs',
);
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
/** Text that is safe as it stands, which is nearly all. */
const HARMLESS = /^[!#-%(-;=?-\uD7FF]*$/;

export function isXmlSpace(code: number): boolean {
  return code <= 32 && (code === 32 || code === 10 || code === 9 || code === 13);
}

/** What `&name;` stands for. Only XML's own entities exist, since a DOCTYPE is never read. */
export function referent(name: string): string | undefined {
  if (!/^#(?:\d+|x[\da-fA-F]+)$/.test(name)) return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  return character === undefined || FORBIDDEN.test(character) ? undefined : character;
}

/** A reference that cannot be resolved stays as it is written. The scanner has reported it. */
export function unescapeXml(written: string): string {
  return written.replace(SPELLING, (whole, name?: string, cdata?: string) => {
    if (name !== undefined) return referent(name) ?? whole;
    return cdata ?? (whole.startsWith('\r') ? '\n' : '');
  });
}

export function characterReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Escapes content or an attribute value. White space that a reader would trim or change is escaped too. */
export function escapeXml(text: string): string {
  if (HARMLESS.test(text)) return text;
  if (FORBIDDEN.test(text))
    throw new InputError(t('{0} has a character that XML cannot hold.', quoted(text)));
  return text.replace(/[&<>"'\t\n\r]|^ | $/g, (found) => ESCAPES.get(found) ?? characterReference(found));
}
