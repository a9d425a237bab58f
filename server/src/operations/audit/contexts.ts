import { t } from '@vscode/l10n';
import { groupBy, sum } from '../../base/collections';
import { asLabel } from '../../base/wording';
import { runningText } from '../../corpus/lattice-paths';
import { chosenOf, formKey } from '../../corpus/token';
import { expandDots } from '../../tagset/dotted';
import { probabilityOf, type Evidence } from './evidence';
import { tokenOf, type Occurrence } from './sentences';
import { exampleOf, leadOver, variantsOf, type Variant } from './variants';

/** [tokens alike on each side, less one] what a different tag there adds to the log odds of an error. */
const WEIGHTS = [0.5, 1.5, 2.5];
const PER_LEAD = 0.5;
/** The log odds to add to, where no model has predicted the token. */
const UNSCORED = -2;
/** However sure the model is of a choice, it is worth a look if the rest of the corpus disagrees. */
const LEAST_SUSPICION = -4;

function tagsAt(occurrence: Occurrence): string {
  return [...new Set(chosenOf(tokenOf(occurrence)).flatMap(({ tag }) => expandDots(tag)))].sort().join(' + ');
}

/** The forms this far to the left and to the right. Beyond the sentence they are empty. */
function formsAround({ sentence: { onPath }, step }: Occurrence, distance: number): string[] {
  return [step - distance, step + distance].map((at) => formKey(onPath[at]?.form ?? ''));
}

/** Punctuation alone on both sides says nothing of a word's tag. */
function isInformative(occurrence: Occurrence, reach: number): boolean {
  return reach > 1 || /[\p{L}\d]/u.test(formsAround(occurrence, 1).join(''));
}

function note(at: Occurrence, own: Variant, usual: Variant, reach: number, evidence: Evidence): void {
  const suspicion = Math.max(evidence.suspicionOf(at) ?? UNSCORED, LEAST_SUSPICION);
  const [{ lemma, tag }] = chosenOf(tokenOf(usual[0]));
  evidence.add(at, {
    code: 'inconsistent-choice',
    message: t(
      'In "{0}", "{1}" is tagged {2} here, but {3} in {4} of {5} such places ({6}).',
      asLabel(runningText(at.sentence.onPath.slice(Math.max(at.step - reach, 0), at.step + reach + 1))),
      asLabel(tokenOf(at).form),
      asLabel(tagsAt(at)),
      asLabel(tagsAt(usual[0])),
      usual.length,
      usual.length + own.length,
      exampleOf(usual),
    ),
    score: probabilityOf(suspicion + WEIGHTS[reach - 1] + PER_LEAD * leadOver(usual, own)),
    weighsModel: true,
    isTie: usual.length === own.length,
    fix: { kind: 'choose', reading: { lemma, tag: expandDots(tag)[0] } },
  });
}

/** Compares tokens that share all their nearer words. Returns those that share this wider context with another. */
function compare(alike: readonly Occurrence[], reach: number, evidence: Evidence): Occurrence[] {
  const doubt = (variant: Variant): number => sum(variant.map((at) => evidence.suspicionOf(at) ?? 0));
  return [...groupBy(alike, (at) => formsAround(at, reach).join('\n')).values()].flatMap((group) => {
    if (group.length < 2) return [];
    const [usual, ...others] = variantsOf(group, tagsAt, doubt);
    if (others.length === 0) return group;
    // Tokens that a wider context sets apart, and that agree within it, differ with good reason.
    const settled = new Set(reach < WEIGHTS.length ? compare(group, reach + 1, evidence) : []);
    if (!isInformative(group[0], reach)) return group;
    for (const own of others)
      for (const at of own) if (!settled.has(at)) note(at, own, usual, reach, evidence);
    return group;
  });
}

/** Finds, among the decided tokens of one form, those tagged otherwise than between the same words elsewhere. */
export function compareContexts(decided: readonly Occurrence[], evidence: Evidence): void {
  if (new Set(decided.map(tagsAt)).size > 1) compare(decided, 1, evidence);
}
