import { t } from '@vscode/l10n';
import type { TextEdit } from '../../block';
import { insertion, movedBy } from '../../edits';
import { refuse } from '../../resegment/resegmenter';
import { quoted } from '../block-builder';
import { gapBefore, removal, startOfSpaceBefore } from '../xml/layout';
import { childrenNamed, endTagOf, type XmlSite } from '../xml/resegmenting';
import { escapeXml } from '../xml/text';
import type { XmlElement } from '../xml/tree';
import type { Move } from './relations';
import { styleOfBlock } from './style';

/** Tokens of a sentence that have the same positive number in a channel make one annotation. */
interface Mark {
  readonly element: XmlElement;
  readonly channel: string;
  readonly number: number;
}

function marksOf({ block }: XmlSite, toks: readonly XmlElement[]): Mark[] {
  return toks
    .flatMap((tok) => childrenNamed(tok, 'ann'))
    .map((element) => {
      const written = element.textIn(block.text);
      if (!/^\d*$/.test(written)) refuse(t('An <ann> holds {0} in place of a number.', quoted(written)));
      return { element, channel: element.attribute('chan')?.value ?? '', number: Number(written) };
    });
}

function keyOf({ channel, number }: Omit<Mark, 'element'>): string {
  return `${number} ${channel}`;
}

/** Makes a copy of the token fit to be its second part: in the same annotations, but with no head or property. */
export function asContinuation({ block, element }: XmlSite): TextEdit[] {
  const heads = childrenNamed(element, 'ann').flatMap((ann) => ann.attribute('head') ?? []);
  return [...heads, ...childrenNamed(element, 'prop')].map((part) => removal(block.text, part));
}

/** Gives the site's token the heads and properties of the next one. */
export function mergeAnnotations(site: XmlSite, next: XmlElement): TextEdit[] {
  const { text } = site.block;
  const [own, other] = [site.element, next].map((tok) =>
    marksOf(site, [tok]).filter(({ number }) => number > 0),
  );
  const ending = [...own, ...other].find(
    (mark) => ![own, other].every((marks) => marks.some((held) => keyOf(held) === keyOf(mark))),
  );
  if (ending)
    refuse(t('An annotation in channel {0} has only one of the two tokens.', quoted(ending.channel)));

  const heads = own.flatMap(({ element, channel }): TextEdit[] => {
    const head = other.find((mark) => mark.channel === channel)?.element.attribute('head');
    if (head?.value !== '1') return [];
    const { start, end } = element.attribute('head') ?? insertion(element.contentStart - 1, '');
    return [{ start, end, text: text.slice(head.start, head.end) }];
  });
  const properties = childrenNamed(next, 'prop').filter((prop) => {
    const key = prop.attribute('key')?.value ?? '';
    const existing = childrenNamed(site.element, 'prop').find((held) => held.attribute('key')?.value === key);
    if (existing && existing.textIn(text) !== prop.textIn(text))
      refuse(t('The two tokens have different values of the property {0}.', quoted(key)));
    return !existing;
  });
  const added = properties.map(({ start, end }) => gapBefore(text, start) + text.slice(start, end));
  const contentEnd = startOfSpaceBefore(text, endTagOf(text, site.element).start);
  return [...heads, insertion(contentEnd, added.join(''))];
}

/** Which annotations move to the new sentence that starts at the site's token. They keep their numbers. */
export function splitAnnotations(site: XmlSite): Move {
  const at = site.elements.indexOf(site.element);
  const moving = new Set(marksOf(site, site.elements.slice(at)).map(keyOf));
  const cut = marksOf(site, site.elements.slice(0, at)).find(
    (mark) => mark.number > 0 && moving.has(keyOf(mark)),
  );
  if (cut)
    refuse(t('Annotation {0} in channel {1} runs across this place.', cut.number, quoted(cut.channel)));
  return (channel, number) => (moving.has(keyOf({ channel, number })) ? number : undefined);
}

/** Adds the channels that only the other sentence has, since every token lists all its sentence's channels. */
function addChannels(site: XmlSite, own: readonly Mark[], others: readonly Mark[]): TextEdit[] {
  const { quote } = styleOfBlock(site.block);
  const lacking = new Set(others.map(({ channel }) => channel));
  for (const { channel } of own) lacking.delete(channel);
  const marks = [...lacking].map((channel) => `<ann chan=${quote}${escapeXml(channel)}${quote}>0</ann>`);
  if (marks.length === 0) return [];
  return site.elements.map(({ children }) => {
    const last = children.findLast(({ name }) => name !== 'prop') ?? children[0];
    return insertion(last.end, marks.map((mark) => gapBefore(site.block.text, last.start) + mark).join(''));
  });
}

/** Numbers the annotations of the second sentence on from those of the first. */
export function joinAnnotations(first: XmlSite, second: XmlSite): { move: Move; edits: TextEdit[] } {
  const [earlier, later] = [first, second].map((site) => marksOf(site, site.elements));
  const highest = new Map<string, number>();
  for (const { channel, number } of earlier)
    highest.set(channel, Math.max(number, highest.get(channel) ?? 0));
  const move = (channel: string, number: number): number => number + (highest.get(channel) ?? 0);
  const renumbered = later
    .filter(({ channel, number }) => number > 0 && highest.get(channel))
    .map(({ element, channel, number }) => ({ ...element.textSpan, text: String(move(channel, number)) }));
  const edits = [
    ...movedBy(addChannels(first, earlier, later), first.base),
    ...movedBy([...renumbered, ...addChannels(second, later, earlier)], second.base),
  ];
  return { move, edits };
}
