import { t } from '@vscode/l10n';
import { getOrAdd, groupBy } from '../../base/collections';
import { asLabel } from '../../base/wording';
import { spelledOut, undotted } from '../../corpus/choice';
import { chosenOf, type Token } from '../../corpus/token';
import { firstWordIndex } from '../../morphology/spelling';
import { probabilityOf, type Evidence } from './evidence';
import { tokenOf, type AuditedFile, type AuditedSentence, type Occurrence } from './sentences';
import { exampleOf, leadOver, variantsOf, type Variant } from './variants';

/** An odd list seldom means a wrong choice, so these findings rank below the likely errors. */
const TIE = -3;
const PER_LEAD = 0.3;
/** In a file with this share of tokens that offer a choice, a lone reading is a list too. */
const LISTED_SHARE = 0.2;
const MOST_NAMED = 3;

const listingFiles = new WeakMap<AuditedFile, boolean>();
const firstWords = new WeakMap<AuditedSentence, number>();
const lists = new WeakMap<Token, string[]>();

function offersChoice({ readings }: Token): boolean {
  return readings.some(({ chosen }) => !chosen);
}

function hasList(at: Occurrence): boolean {
  const isListing = getOrAdd(listingFiles, at.sentence.file, ({ sentences }) => {
    const tokens = sentences.flatMap((sentence) => sentence.tokens);
    return tokens.filter(offersChoice).length >= LISTED_SHARE * tokens.length;
  });
  return isListing ? tokenOf(at).readings.length > 0 : offersChoice(tokenOf(at));
}

/** An analyser may read a capital differently where it starts a sentence. */
function isInitialCapital(at: Occurrence): boolean {
  const { form } = tokenOf(at);
  const first = getOrAdd(firstWords, at.sentence, ({ tokens }) => firstWordIndex(tokens));
  return at.sentence.path[at.step] === first && form !== form.toLowerCase();
}

function listAt(at: Occurrence): string[] {
  return getOrAdd(lists, tokenOf(at), ({ readings }) => spelledOut(undotted(readings)));
}

function beyond(list: readonly string[], other: readonly string[]): string[] {
  const known = new Set(other);
  return list.filter((reading) => !known.has(reading));
}

function named(readings: readonly string[]): string {
  const first = readings.slice(0, MOST_NAMED).map((reading) => asLabel(reading));
  return first.join(', ') + (readings.length > MOST_NAMED ? ` (+${readings.length - MOST_NAMED})` : '');
}

function note(own: Variant, usual: Variant, places: number, evidence: Evidence): void {
  const lacking = beyond(listAt(usual[0]), listAt(own[0]));
  const extra = beyond(listAt(own[0]), listAt(usual[0]));
  const message = [
    t(
      '"{0}" has other readings here than in {1} of {2} places ({3}).',
      asLabel(tokenOf(own[0]).form),
      usual.length,
      places,
      exampleOf(usual),
    ),
    ...(lacking.length > 0 ? [t('Missing here: {0}.', named(lacking))] : []),
    ...(extra.length > 0 ? [t('Extra here: {0}.', named(extra))] : []),
  ].join(' ');
  const readings = tokenOf(usual[0]).readings.map(({ lemma, tag }) => ({ lemma, tag }));
  const score = probabilityOf(TIE + PER_LEAD * leadOver(usual, own));
  for (const at of own) {
    const chosen = chosenOf(tokenOf(at));
    // A choice is never dropped to make lists agree.
    const canFix = lacking.length + beyond(extra, spelledOut(undotted(chosen))).length > 0;
    const fix = canFix ? ({ kind: 'list', readings } as const) : undefined;
    evidence.add(at, { code: 'inconsistent-readings', message, score, fix });
  }
}

/** Finds, among the tokens of one spelling, those that list other readings than most do. */
export function compareLists(occurrences: readonly Occurrence[], evidence: Evidence): void {
  for (const group of groupBy(occurrences.filter(hasList), isInitialCapital).values()) {
    const [usual, ...others] = variantsOf(
      group,
      (at) => listAt(at).join('\n'),
      ([first]) => -listAt(first).length,
    );
    for (const own of others) note(own, usual, group.length, evidence);
  }
}
