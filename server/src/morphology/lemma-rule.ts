import { capitalise, type Spelling } from './spelling';

/** Makes a lemma of a form: set its letter case, then swap its ending. */
export type LemmaRule = readonly [letters: 'same' | 'lower' | 'capital', ending: string, replacement: string];

function recased({ form, lower }: Spelling, letters: LemmaRule[0]): string {
  return letters === 'same' ? form : letters === 'lower' ? lower : capitalise(lower);
}

export function ruleFor(spelling: Spelling, lemma: string): LemmaRule {
  const rules = (['same', 'lower', 'capital'] as const).map((letters): LemmaRule => {
    const form = recased(spelling, letters);
    let shared = 0;
    while (shared < form.length && form[shared] === lemma[shared]) shared++;
    return [letters, form.slice(shared), lemma.slice(shared)];
  });
  return rules.reduce((best, rule) => (rule[1].length < best[1].length ? rule : best));
}

/** Undefined when the form lacks the rule's ending, or is nothing but that ending. */
export function applyRule(spelling: Spelling, rule: LemmaRule): string | undefined {
  const { 0: letters, 1: ending, 2: replacement } = rule;
  const form = recased(spelling, letters);
  const fits = form.length > ending.length && form.endsWith(ending);
  return fits ? form.slice(0, form.length - ending.length) + replacement : undefined;
}
