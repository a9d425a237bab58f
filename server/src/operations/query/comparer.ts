import { withoutHomonymSuffix } from '../../corpus/choice';
import { expandDots } from '../../tagset/dotted';
import type { TimeSlicer } from '../../tasks/time-slicer';
import { tryOnEach } from './bounded';
import { grown } from './indexed-text';
import { categoryNamed, valueTest } from './names';
import type { TagScheme } from './schemes';
import type { Comparison } from './syntax';
import { READING_SIZE, type Strings, type Vocabulary } from './vocabulary';

function textTest({ field, name, value, each }: Comparison, scheme: TagScheme): (text: string) => boolean {
  const matches = (text: string): boolean => value.pattern.test(text.normalize());
  if (field === 'form') return matches;
  if (field === 'lemma')
    return (lemma) => matches(lemma) || (lemma.includes(':') && matches(withoutHomonymSuffix(lemma)));
  const category = categoryNamed(scheme, name.text);
  const isWanted = category ? valueTest(category, value) : () => false;
  const fits = field === 'tag' ? matches : (tag: string) => category?.valuesIn(tag).some(isWanted) === true;
  return (tag) => tag !== '' && (each ? expandDots(tag).every(fits) : expandDots(tag).some(fits));
}

/** Answers one comparison for the types of a vocabulary. Each form, lemma or tag is looked at once. */
export class Comparer {
  private readonly strings: Strings;
  private readonly fits: (text: string) => boolean;
  /** [string] 1 where it fits. */
  private outcomes = new Uint8Array();
  private tested = 0;

  constructor(
    private readonly comparison: Comparison,
    private readonly vocabulary: Vocabulary,
    scheme: TagScheme,
  ) {
    const { field } = comparison;
    this.strings =
      field === 'form' ? vocabulary.forms : field === 'lemma' ? vocabulary.lemmas : vocabulary.tags;
    this.fits = textTest(comparison, scheme);
  }

  /** Looks at the strings that the vocabulary has gained. */
  async catchUp(slicer: TimeSlicer): Promise<void> {
    const { list } = this.strings;
    const outcomes = (this.outcomes = grown(this.outcomes, list.length));
    await tryOnEach(this.comparison.value, list, this.tested, slicer, (id) => {
      outcomes[id] = Number(this.fits(list[id]));
    });
    this.tested = list.length;
  }

  /** For a comparison of forms. */
  startsMultiword(type: number): boolean {
    return this.outcomes[this.vocabulary.partOf[type]] === 1;
  }

  holds(type: number): boolean {
    const { field, among, each } = this.comparison;
    const { formOf, starts, readings } = this.vocabulary;
    if (field === 'form') return this.outcomes[formOf[type]] === 1;
    const column = field === 'lemma' ? 0 : 1;
    let found = false;
    for (let at = starts[type]; at < starts[type + 1]; at += READING_SIZE) {
      if (among === 'chosen' && readings[at + 2] === 0) continue;
      if (this.outcomes[readings[at + column]] === 1) found = true;
      else if (each) return false;
    }
    return found;
  }
}
