import { getOrAdd } from '../../base/collections';
import type { ParsedReading } from '../../morphology/dictionary';
import { ruleFor, type LemmaRule } from '../../morphology/lemma-rule';
import type { Spelling } from '../../morphology/spelling';

/** A reading, and how many corrections chose it. */
export interface Precedent extends ParsedReading {
  count: number;
}

export interface EndingPrecedent extends Precedent {
  readonly rule: LemmaRule;
}

export const ENDINGS = [1, 2, 3, 4];
/** Forms that may be of one lexeme share this many first letters. */
const STEM_LETTERS = 3;
const STABLE_STEM = 3;
const LONGEST_ENDING = 4;

export const isName = (lemma: string): boolean => lemma !== lemma.toLowerCase();

export function stemKey(text: string): string {
  return text
    .slice(0, 2 * STEM_LETTERS)
    .normalize()
    .toLowerCase()
    .slice(0, STEM_LETTERS);
}

function endingKey({ lower, casing }: Spelling, length: number): string {
  return `${casing === 'initial' ? 'lower' : casing} ${length} ${lower.slice(-length)}`;
}

/** Whether a form may inflect a lemma: a final vowel may go, and the last letter of a long stem may change. */
function mayInflect(lemma: string, { lower, casing }: Spelling): boolean {
  if (isName(lemma) && casing === 'lower') return false;
  const stem = lemma.toLowerCase().replace(/[aeiouy]$/, '');
  const stable = stem.length > STABLE_STEM ? stem.slice(0, -1) : stem;
  return lower.startsWith(stable) && lower.length <= lemma.length + LONGEST_ENDING;
}

function add<Item extends Precedent>(table: Map<string, Item[]>, key: string, item: Item): void {
  const items = getOrAdd(table, key, () => []);
  const at = items.findIndex(({ lemma, tag }) => tag === item.tag && lemma === item.lemma);
  if (at < 0) items.push(item);
  else if ((items[at].count += item.count) === 0) items.splice(at, 1);
}

/** Counts of what was chosen: by form, by ending, and for lexemes that the model did not expect. */
export class CorrectionMemory {
  private readonly byForm = new Map<string, Precedent[]>();
  private readonly byEnding = new Map<string, EndingPrecedent[]>();
  private readonly novel = new Map<string, Precedent[]>();

  /** `count` is 1 to learn, and -1 to take that back. */
  add(
    spelling: Spelling,
    { lemma, tag }: ParsedReading,
    { isRare, isNovel }: { readonly isRare: boolean; readonly isNovel: boolean },
    count: number,
  ): void {
    add(this.byForm, spelling.lower, { lemma, tag, count });
    if (isNovel) add(this.novel, stemKey(lemma), { lemma, tag, count });
    if (!isRare) return;
    const rule = ruleFor(spelling, lemma);
    for (const length of ENDINGS)
      add(this.byEnding, endingKey(spelling, length), { lemma: rule.join('\t'), tag, count, rule });
  }

  ofForm({ lower, casing }: Spelling): readonly Precedent[] {
    const all = this.byForm.get(lower) ?? [];
    // A name says nothing of the common word that is spelled like it.
    return casing === 'lower' ? all.filter(({ lemma }) => !isName(lemma)) : all;
  }

  ofEnding(spelling: Spelling, length: number): readonly EndingPrecedent[] {
    return this.byEnding.get(endingKey(spelling, length)) ?? [];
  }

  /** The unexpected readings whose lemma the form could be an inflection of. */
  ofStem(spelling: Spelling): readonly Precedent[] {
    return (this.novel.get(stemKey(spelling.lower)) ?? []).filter(({ lemma }) => mayInflect(lemma, spelling));
  }
}
