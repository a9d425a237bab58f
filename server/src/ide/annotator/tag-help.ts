import { t } from '@vscode/l10n';
import { interfaceLanguage } from '../../../../common/language';
import { glossOf, type Term } from '../../tagset/definition';
import { fieldsOf, joinFields, NO_VALUE } from '../../tagset/notation';
import type { Tagset } from '../../tagset/tagset';
import { continuations } from '../completion';
import type { DocumentAnalysis } from '../document-analysis';
import { isGivenAsFeatures } from '../features/change';
import { featureKeeper } from '../features/describe';
import { glossOfTag } from '../options';
import type { TokenPlace } from '../places';
import { helpWithFeatures } from './feature-help';
import type { TagHelp } from './steps';

/** Where a tag has one character for each attribute, the position alone decides which comes next. */
function termsAfter(tagset: Tagset, fields: readonly string[]): readonly Term[] {
  if (tagset.notation !== 'characters' || fields.length === 0)
    return continuations(tagset, fields).map(({ term }) => term);
  const slot = tagset.slots[tagset.classIndex(fields[0])]?.at(fields.length - 1);
  return slot ? [...tagset.attributes[slot.attribute].values, { name: NO_VALUE }] : [];
}

function helpWithPositional(analysis: DocumentAnalysis, place: TokenPlace, text: string): TagHelp {
  const { tagset } = analysis;
  if (!tagset) return { completions: [], gloss: t('The tagset is unknown, so tags are not checked.') };
  const { notation } = tagset;
  const fields = fieldsOf(text, notation);
  const typed = notation === 'characters' ? '' : (fields.pop() ?? '').toLowerCase();

  const shares = new Map<string, number>();
  for (const { tag, probability } of analysis.predictForm(place)?.readings ?? []) {
    const parts = fieldsOf(tag.text, notation);
    if (fields.every((field, index) => field === parts[index]))
      shares.set(parts[fields.length], (shares.get(parts[fields.length]) ?? 0) + probability);
  }
  const rank = ({ name }: Term): number => (name.toLowerCase() === typed ? 2 : (shares.get(name) ?? -1));
  const isMeant = (term: Term): boolean =>
    [term.name, glossOf(term, interfaceLanguage())].some((word) => word.toLowerCase().startsWith(typed));

  const completions = termsAfter(tagset, fields)
    .filter(isMeant)
    .sort((a, b) => rank(b) - rank(a))
    .map((term) => {
      const whole = joinFields([...fields, term.name], notation);
      const next = tagset.tag(whole) ? whole : joinFields([whole, ''], notation);
      return { text: next, value: term.name, gloss: glossOf(term, interfaceLanguage()) };
    });
  const problem = tagset.errorIn(text);
  if (problem !== undefined) return { completions, problem: t('The tag is not valid: {0}.', problem) };
  const isNew = tagset.problemWith(text) !== undefined;
  return { completions, gloss: isNew ? t('The model has not seen this tag.') : glossOfTag(text, tagset) };
}

/** The ways to go on with a tag that is being typed, likeliest first, and whether it is valid as it stands. */
export function helpWithTag(analysis: DocumentAnalysis, place: TokenPlace, text: string): TagHelp {
  if (isGivenAsFeatures(analysis, text)) return helpWithFeatures(analysis, place, text);
  const positional = helpWithPositional(analysis, place, text);
  if (!featureKeeper(analysis)) return positional;
  // The text may yet become XPOS or UPOS. XPOS leads where it is spelled so far, in its own letter case.
  const { completions: classes } = helpWithFeatures(analysis, place, text);
  const leads = text !== '' && positional.completions.some((one) => one.text.startsWith(text));
  return {
    ...positional,
    gloss: analysis.tagset || classes.length === 0 ? positional.gloss : undefined,
    completions: leads ? [...positional.completions, ...classes] : [...classes, ...positional.completions],
  };
}
