import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver-types';
import { interfaceLanguage } from '../../../common/language';
import { percent } from '../../../common/numbers';
import { glossOf, type Term } from '../tagset/definition';
import { fieldOfList, fieldsOf, isList, OTHER_CLASS, valuesOfList } from '../tagset/notation';
import type { Tagset } from '../tagset/tagset';
import type { DocumentAnalysis } from './document-analysis';
import { featureCompletions } from './features/complete';
import { tokenAt } from './places';

interface Continuation {
  readonly term: Term;
  /** The gloss of its attribute. */
  readonly of: string;
}

/** In a list, any attribute of the class may follow that has no value yet. */
function listContinuations(tagset: Tagset, className: string, fields: readonly string[]): Continuation[] {
  const given = valuesOfList(fields);
  return (tagset.slots[tagset.classIndex(className)] ?? []).flatMap(({ attribute }) => {
    const { name: of, values } = tagset.attributes[attribute];
    if (values.some(({ name }) => given.includes(name))) return [];
    const fitting = values.filter(({ name }) => valuesOfList([...fields, fieldOfList(name)]).at(-1) === name);
    return fitting.map(({ name }) => ({ term: { name: fieldOfList(name) }, of }));
  });
}

/** What the tagset allows after these fields of a tag. Nothing, if they are wrong themselves. */
export function continuations(tagset: Tagset, fields: readonly string[]): Continuation[] {
  if (fields.length === 0)
    return tagset.definition.classes
      .filter(({ name }) => name !== OTHER_CLASS)
      .map((term) => ({ term, of: 'class' }));
  const [className, ...values] = fields;
  if (isList(tagset.notation)) return listContinuations(tagset, className, values);
  const allowed: Continuation[] = [];
  let next = 0;
  for (const slot of tagset.slots[tagset.classIndex(className)] ?? []) {
    const attribute = tagset.attributes[slot.attribute];
    if (next === values.length) {
      allowed.push(
        ...attribute.values.map((term) => ({ term, of: glossOf(attribute, interfaceLanguage()) })),
      );
    } else if (attribute.values.some(({ name }) => name === values[next].split('.')[0])) {
      next++;
      continue;
    }
    if (!slot.optional) break;
  }
  return allowed;
}

/** The values that may stand at the cursor, if it is in a tag, likeliest first. */
export function completions(analysis: DocumentAnalysis, offset: number): CompletionItem[] {
  const { tagset } = analysis;
  const place = tokenAt(analysis.corpus, offset);
  if (!place || analysis.isReadOnly) return [];
  const features = featureCompletions(analysis, place, offset);
  if (features || !tagset || tagset.notation === 'features') return features ?? [];
  const at = offset - place.base;
  const span = place.token.readings.find(({ tagSpan }) => tagSpan.start <= at && at <= tagSpan.end)?.tagSpan;
  if (!span) return [];

  // A list is parted by spaces or bars, or by the brackets of Apertium.
  const separator = isList(tagset.notation) ? /[\s|<>]+/ : /:/;
  const written = place.block.text.slice(span.start, at);
  const fields = (isList(tagset.notation) ? written.replace(/^</, '') : written).split(separator);
  const alternatives = fields.splice(-1)[0].split('.');
  const [typed] = alternatives.splice(-1);
  const untilSeparator = place.block.text.slice(at, span.end).split(separator, 1)[0].split('.', 1)[0];
  const range = analysis.lines.rangeOf({ start: offset - typed.length, end: offset + untilSeparator.length });

  const shares = new Map<string, number>();
  for (const { tag, probability } of analysis.predictForm(place)?.readings ?? []) {
    const parts = isList(tagset.notation) ? fieldsOf(tag.text, tagset.notation) : tag.text.split(':');
    if (!fields.every((field, index) => field.split('.').includes(parts[index]))) continue;
    shares.set(parts[fields.length], (shares.get(parts[fields.length]) ?? 0) + probability);
  }

  // Probabilities are given what is written so far.
  const total = [...shares.values()].reduce((sum, share) => sum + share, Number.MIN_VALUE);

  const allowed = continuations(tagset, fields);
  // After a dot come further values of the same attribute. A class has no alternatives.
  const dotted = allowed.find(({ term }) => fields.length > 0 && term.name === alternatives[0]);
  return allowed
    .filter(
      ({ term, of }) => alternatives.length === 0 || (of === dotted?.of && !alternatives.includes(term.name)),
    )
    .sort((a, b) => (shares.get(b.term.name) ?? -1) - (shares.get(a.term.name) ?? -1))
    .map(({ term, of }, rank) => {
      const share = shares.get(term.name);
      const description =
        glossOf(term, interfaceLanguage()) + (share === undefined ? '' : ` ${percent(share / total, 0)}`);
      return {
        label: term.name,
        labelDetails: { description },
        detail: `${of}: ${description}`,
        kind: fields.length === 0 ? CompletionItemKind.Class : CompletionItemKind.EnumMember,
        sortText: String(rank).padStart(4, '0'),
        preselect: rank === 0,
        textEdit: { range, newText: term.name },
      };
    });
}
