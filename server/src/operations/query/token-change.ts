import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { WantedReading } from '../../corpus/block';
import {
  clearChoice,
  covers,
  setChosen,
  spelledOut,
  unchanged,
  undotted,
  type LemmaAndTag,
} from '../../corpus/choice';
import { chosenOf, type Token } from '../../corpus/token';
import { UPOS } from '../../tagset/well-formed';
import { categoryNamed, checkName } from './names';
import { UNIVERSAL, type TagScheme } from './schemes';
import type { BulkChange } from './views';

/** What a bulk change does to one token. An InputError says why it cannot be done. */

const UNIVERSAL_TAG = new RegExp(`^(?:${UPOS.join('|')})(?:\\|[A-Z][\\w[\\]]*=[A-Z\\d][\\w,]*)*$`);

function cleaned(text: string): string {
  if (/[\p{Cc}\p{Cs}\u2028\u2029\uFFFD-\uFFFF]/u.test(text.trim()))
    throw new InputError(t('A lemma or a tag cannot hold a tab, a line break or a control character.'));
  if (text.trim() === '') throw new InputError(t('Say what the tokens should be given.'));
  return text.trim().normalize();
}

/** The change as it will be made. Throws if it makes no sense for any token. */
export function checkedChange(change: BulkChange, schemes: readonly TagScheme[]): BulkChange {
  if (change.kind === 'lemma') return { ...change, lemma: cleaned(change.lemma) };
  if (change.kind === 'reading')
    return {
      ...change,
      tag: cleaned(change.tag),
      lemma: change.lemma?.trim() ? cleaned(change.lemma) : undefined,
    };
  const value = cleaned(change.value);
  checkName(change.attribute, schemes, value);
  return { ...change, value };
}

function validTag(tag: string, scheme: TagScheme): string {
  const isMalformed = scheme === UNIVERSAL ? !UNIVERSAL_TAG.test(tag) : /\s/.test(tag);
  const problem = isMalformed
    ? t('it is not written like the tags of the file')
    : scheme.tagset?.errorIn(tag);
  if (problem !== undefined) throw new InputError(t('{0} would not be a valid tag: {1}.', tag, problem));
  return tag;
}

/** Two lists that choose the same readings have the same key, however they are dotted and ordered. */
export function choiceKey(chosen: readonly LemmaAndTag[]): string {
  return spelledOut(undotted(chosen)).join('\n');
}

function lemmaFor({ readings, bareLemma }: Token, tag: string): string {
  const listed = readings.filter((reading) => covers(reading, { lemma: reading.lemma, tag }));
  const hasList = readings.some(({ chosen }) => !chosen);
  const lemmas = new Set((hasList || listed.length > 0 ? listed : readings).map(({ lemma }) => lemma));
  if (bareLemma !== undefined) lemmas.add(bareLemma);
  const kept = chosenOf({ readings }).filter(({ lemma }) => lemmas.has(lemma));
  const [lemma, ...others] = kept.length > 0 ? new Set(kept.map((reading) => reading.lemma)) : lemmas;
  if (lemma === undefined)
    throw new InputError(t('It has no reading with this tag. Give a lemma to add one.'));
  if (others.length === 0) return lemma;
  throw new InputError(t('Several lemmas have this tag: {0}. Give one.', [lemma, ...others].join(', ')));
}

function choiceAfter(token: Token, change: BulkChange, scheme: TagScheme): LemmaAndTag[] {
  if (change.kind === 'reading') {
    const tag = validTag(change.tag, scheme);
    return [{ lemma: change.lemma ?? lemmaFor(token, tag), tag }];
  }
  const chosen = chosenOf(token);
  if (chosen.length === 0) throw new InputError(t('It is undecided. Choose a reading for it first.'));
  if (change.kind === 'lemma') return chosen.map(({ tag }) => ({ lemma: change.lemma, tag }));
  const category = categoryNamed(scheme, change.attribute);
  const [value = change.value] = category?.meanings(change.value) ?? [];
  return undotted(chosen).map(({ lemma, tag }) => {
    const changed = category?.withValue(tag, value);
    if (changed === undefined) throw new InputError(t('{0} has no {1}.', tag, change.attribute));
    return { lemma, tag: validTag(changed, scheme) };
  });
}

/** A list of candidates loses none of them. A token that holds nothing but its choice has that rewritten. */
export function readingsAfter(token: Token, change: BulkChange, scheme: TagScheme): WantedReading[] {
  const { readings } = token;
  const wanted = choiceAfter(token, change, scheme);
  if (choiceKey(wanted) === choiceKey(chosenOf(token))) throw new InputError(t('It is so already.'));
  const isListed = (member: LemmaAndTag): boolean => readings.some((reading) => covers(reading, member));
  if (readings.some(({ chosen }) => !chosen) || undotted(wanted).every(isListed))
    return undotted(wanted).reduce(
      (list, member) => setChosen(list, member, true),
      clearChoice(unchanged(readings)),
    );
  const distinct = new Map(wanted.map((reading) => [choiceKey([reading]), reading]));
  return [...distinct.values()].map((reading, index) => ({
    ...reading,
    chosen: true,
    original: index < readings.length ? index : undefined,
  }));
}
