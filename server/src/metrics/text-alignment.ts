import { surfaceText, unitsOf, type Written, type WrittenToken } from '../corpus/multiwords';
import { formKey } from '../corpus/token';
import { Aligner } from './alignment';
import { foundBy, type Found } from './segmentation';

export interface AlignedSentence<Word> {
  readonly sentence: Found;
  /** [gold word] `same` is the word that was found for it. */
  readonly words: readonly (Found & { readonly same?: Word })[];
}

/** [gold word] its like among the words found for the same token. They must come in the same order. */
function paired<Word extends Written>(
  gold: readonly Written[],
  found: readonly Word[],
): (Word | undefined)[] {
  if (gold.length === 1 && found.length === 1) return [...found];
  if (gold.length === 1 || found.length === 1) return [];
  let next = 0;
  return gold.map(({ form }) => {
    const at = found.findIndex((word, index) => index >= next && formKey(word.form) === formKey(form));
    if (at < 0) return undefined;
    next = at + 1;
    return found[at];
  });
}

/** [gold sentence] Both are the words of one text, by sentence. */
export function alignText<Word extends Written>(
  gold: readonly (readonly Written[])[],
  found: readonly (readonly Word[])[],
): AlignedSentence<Word>[] {
  const sentences = new Aligner();
  sentences.add(found.map((words) => ({ form: surfaceText(words) })));
  const foundUnits = found.flatMap(unitsOf);
  const units = new Aligner<WrittenToken<Word>>();
  units.add(foundUnits);
  let used = 0;
  return gold.map((sentence) => ({
    sentence: foundBy(sentences.match(surfaceText(sentence))),
    words: unitsOf(sentence).flatMap(({ form, words }) => {
      const match = units.match(form);
      const taken = foundUnits.slice(used, (used += foundBy(match).starting)).flatMap((unit) => unit.words);
      const pairs = match.same ? paired(words, taken) : [];
      const unpaired = taken.length - pairs.filter(Boolean).length;
      return words.map((_, at) => {
        const same = pairs.at(at);
        const isRight = same !== undefined;
        return { same, isRight, starting: Number(isRight) + (at === 0 ? unpaired : 0) };
      });
    }),
  }));
}
