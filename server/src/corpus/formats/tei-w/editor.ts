import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { TextEdit } from '../../block';
import { insertion } from '../../edits';
import type { Format } from '../../format';
import { NO_LEMMA } from '../../token';
import { quoted } from '../block-builder';
import { columnsFor, onlyChosen } from '../single-reading';
import { gapBefore } from '../xml/layout';
import { escapeXml } from '../xml/text';
import { elementAt, type XmlElement } from '../xml/tree';
import { attributesFor, columnsFrom, TAG_ATTRIBUTES, tagAttributes, type Layout } from './attributes';
import { VOCABULARY } from './words';

export const TITLE = 'TEI <w>';

/** Sets attributes, and removes those that are given no value. A new one is spaced and quoted like the last. */
export function setAttributes(
  text: string,
  element: XmlElement,
  values: Readonly<Record<string, string>>,
): TextEdit[] {
  const last = element.attributes.at(-1);
  const gap = (last && gapBefore(text, text.indexOf(last.name, last.start))) || ' ';
  const quote = last ? text[last.end - 1] : (/=\s*(["'])/.exec(text)?.[1] ?? '"');
  const edits: TextEdit[] = [];
  let added = '';
  for (const [name, value] of Object.entries(values)) {
    const old = element.attribute(name);
    if (!old) added += value && `${gap}${name}=${quote}${escapeXml(value)}${quote}`;
    else if (value === '') edits.push({ start: old.start, end: old.end, text: '' });
    else if (value !== old.value)
      edits.push({ start: old.valueStart, end: old.end - 1, text: escapeXml(value) });
  }
  if (added !== '') edits.push(insertion(last?.end ?? element.start + `<${element.name}`.length, added));
  return edits.sort((a, b) => a.start - b.start);
}

export function editorOf(layout: Layout, isUniversal: boolean): Format['editReadings'] {
  return ({ text }, token, wanted, columns) => {
    const chosen = onlyChosen(token, wanted, TITLE);
    const element = elementAt(text, VOCABULARY, token);
    const old = tagAttributes(element.attributes);
    const had = columnsFrom(old, layout);
    // What stays the same keeps its spelling, such as the order of features.
    const before = attributesFor(had, layout, old);
    const after = attributesFor(
      { ...had, ...(columns ?? columnsFor(chosen?.tag, isUniversal)) },
      layout,
      old,
    );
    const { upos, xpos } = columnsFrom(after, layout);
    if (chosen && !(isUniversal ? upos : xpos || columns?.upos))
      throw new InputError(
        t('The words of this file have no attribute for the tag {0}.', quoted(chosen.tag)),
      );
    const changed = TAG_ATTRIBUTES.filter((name) => after[name] !== before[name]);
    const implied = element.attribute('lemma')?.value || (element.name === 'w' ? NO_LEMMA : token.form);
    return setAttributes(text, element, {
      // The lemma stays when the choice goes: it may be all that is known of the word.
      ...(chosen && chosen.lemma !== implied && { lemma: chosen.lemma }),
      ...Object.fromEntries(changed.map((name) => [name, after[name]])),
    });
  };
}
