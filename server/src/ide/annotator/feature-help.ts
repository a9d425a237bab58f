import { t } from '@vscode/l10n';
import { interfaceLanguage } from '../../../../common/language';
import { folded } from '../../../../common/wording';
import { UPOS } from '../../columns/fields';
import type { LemmaAndTag } from '../../corpus/choice';
import { glossOf } from '../../tagset/definition';
import { featureName } from '../../tagset/notation';
import type { TagPart, Tagset } from '../../tagset/tagset';
import { describeField, isWellFormedFeature } from '../../tagset/universal';
import { neighboursOf } from '../../tagset/variants';
import type { DocumentAnalysis } from '../document-analysis';
import { problemWithFeatures } from '../features/change';
import { describeReading, wordFor } from '../features/describe';
import { fieldsOnOffer } from '../features/vocabulary';
import type { TokenPlace } from '../places';
import type { TagHelp } from './steps';

const fieldOf = ({ attribute, value }: TagPart): string => `${attribute}=${value}`;

/** Those that what is typed could mean: `acc`, `accus`, `case`, `case=a`. One that it spells whole comes first. */
function meantBy(typed: string, parts: readonly TagPart[]): TagPart[] {
  const text = folded(typed);
  const words = text.split(/[\s=]+/).filter(Boolean);
  const wordsOf = (...texts: string[]): string[] => texts.flatMap((one) => folded(one).split(/[\s()/]+/));
  const isMeant = (part: TagPart): boolean => {
    const [names, values] = [
      wordsOf(part.attribute, part.attributeGloss),
      wordsOf(part.value, part.valueGloss),
    ];
    const starts = (word: string, among: string[]): boolean => among.some((one) => one.startsWith(word));
    return text.includes('=')
      ? names.includes(words[0]) && words.slice(1).every((word) => starts(word, values))
      : words.every((word) => starts(word, [...names, ...values]));
  };
  const rank = ({ attribute, value }: TagPart): number =>
    value === '' ? 0 : 2 * Number(folded(value) === words.at(-1)) + Number(folded(attribute) === words[0]);
  return parts.filter(isMeant).sort((a, b) => rank(b) - rank(a));
}

/** A treebank may have features of its own, so one that is well spelled is taken as typed, after those on offer. */
function withTyped(typed: string, parts: readonly TagPart[]): readonly TagPart[] {
  const isNew = isWellFormedFeature(typed) && !parts.some((part) => fieldOf(part) === typed);
  return isNew ? [...parts, describeField(typed, interfaceLanguage())] : parts;
}

/** The values that one change can give a positional tag, and the parts that it can do without. */
function positionalChanges(tagset: Tagset | undefined, text: string): [TagPart[], TagPart[]] {
  const tag = tagset?.tag(text);
  if (!tagset || !tag) return [[], []];
  const language = interfaceLanguage();
  const [wordClass, ...own] = tagset.describe(tag, language);
  const others = neighboursOf(tagset, tag).map((other) => tagset.describe(other, language));
  const classes = tagset.definition.classes.map((term) => ({
    ...wordClass,
    value: term.name,
    valueGloss: glossOf(term, language),
  }));
  return [
    [...others.flatMap((parts) => parts.slice(1)), ...classes],
    own.filter(({ attribute }) =>
      others.some((parts) => parts.every((part) => part.attribute !== attribute)),
    ),
  ];
}

/** The changes of one feature that the text could mean. Each completion is a field, as a `change-feature` edit takes. */
export function helpWithChange(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  reading: LemmaAndTag,
  text: string,
): TagHelp {
  const { parts, xpos } = describeReading(analysis, place, reading);
  const [values, removable] =
    xpos === undefined
      ? positionalChanges(analysis.tagset, reading.tag)
      : [fieldsOnOffer(analysis, place, parts[0].value), parts.slice(1)];
  const removals = removable.map((part) => ({ ...part, value: '', valueGloss: t('remove') }));
  const meant = meantBy(text, [...values, ...removals]);
  const offered = xpos === undefined ? meant : withTyped(text.trim(), meant);
  // Typing a value that the reading has must not pick another that starts alike, as `m1` or `Imp` could.
  const isOwn = (part: TagPart): boolean => parts.some((own) => fieldOf(own) === fieldOf(part));
  const isSpelled = ({ value }: TagPart): boolean =>
    folded(text)
      .split(/[\s=]+/)
      .includes(folded(value));
  const shown = offered.filter((part) => !isOwn(part) || isSpelled(part));
  const completions = [...new Map(shown.map((part) => [fieldOf(part), part]))].map(([field, part]) => ({
    text: field,
    value: field,
    gloss: `${part.attributeGloss}: ${part.valueGloss}${isOwn(part) ? ' ✓' : ''}`,
  }));
  return { completions, problem: completions.length > 0 ? undefined : t('No feature matches.') };
}

/** The ways to go on with UPOS and features that are being typed, in any order: `NOUN|Number=Sing|acc`. */
export function helpWithFeatures(analysis: DocumentAnalysis, place: TokenPlace, text: string): TagHelp {
  const fields = text.split('|');
  const typed = fields.pop() ?? '';
  const given = new Set(fields.map(featureName));
  const offers = fieldsOnOffer(analysis, place, fields.at(0) ?? '').filter(
    ({ attribute }) => (attribute === UPOS) === (fields.length === 0) && !given.has(attribute),
  );
  const completions = meantBy(typed, offers).map((part) => {
    const value = part.attribute === UPOS ? part.value : fieldOf(part);
    return { text: [...fields, value, ''].join('|'), value, gloss: part.valueGloss };
  });
  const problem = problemWithFeatures(text);
  if (problem) return { completions, problem: t('The tag is not valid: {0}.', problem) };
  const parts = `${UPOS}=${text}`.split('|').filter(Boolean);
  return {
    completions,
    gloss: parts.map((field) => wordFor(describeField(field, interfaceLanguage()))).join(' · '),
  };
}
