import { t } from '@vscode/l10n';
import { groupBy } from '../../base/collections';
import { asLabel } from '../../base/wording';
import { withoutHomonymSuffix, type LemmaAndTag } from '../../corpus/choice';
import { chosenOf, NO_LEMMA } from '../../corpus/token';
import { probabilityOf, type Evidence } from './evidence';
import { tokenOf, type Occurrence } from './sentences';
import { exampleOf, leadOver, variantsOf } from './variants';

/** Homonyms are common enough that one lemma against another one is seldom an error. */
const TIE = -2;
const PER_LEAD = 0.7;

/** Undefined unless just one reading is chosen, and has a lemma. */
function soleChoice(occurrence: Occurrence): LemmaAndTag | undefined {
  const chosen = chosenOf(tokenOf(occurrence));
  if (chosen.length !== 1) return undefined;
  const [{ lemma, tag }] = chosen;
  return lemma === NO_LEMMA || lemma === '' ? undefined : { lemma, tag };
}

/** Finds, among the decided tokens of one spelling, those with another lemma than their tag usually has. */
export function compareLemmas(decided: readonly Occurrence[], evidence: Evidence): void {
  const choiceAt = (at: Occurrence): LemmaAndTag => soleChoice(at) as LemmaAndTag;
  for (const group of groupBy(decided.filter(soleChoice), (at) => choiceAt(at).tag).values()) {
    const [usual, ...others] = variantsOf(group, (at) =>
      withoutHomonymSuffix(choiceAt(at).lemma).normalize(),
    );
    const reading = choiceAt(usual[0]);
    for (const own of others) {
      for (const at of own) {
        const old = choiceAt(at);
        evidence.add(at, {
          code: 'inconsistent-choice',
          message: t(
            '"{0}" as {1} has the lemma "{2}" here, but "{3}" in {4} of {5} places ({6}).',
            asLabel(tokenOf(at).form),
            asLabel(old.tag),
            asLabel(old.lemma),
            asLabel(reading.lemma),
            usual.length,
            group.length,
            exampleOf(usual),
          ),
          score: probabilityOf(TIE + PER_LEAD * leadOver(usual, own)),
          isTie: usual.length === own.length,
          fix: { kind: 'replace', old, reading },
        });
      }
    }
  }
}
