import { isBuiltinDictionary, type BuiltinDictionary } from '../morphology/dictionaries';
import { polishDictionary } from '../morphology/polish/dictionary';
import { readUserDictionary, type UserDictionary } from '../morphology/user-dictionary';
import type { GoldCorpus } from './gold-corpus';

export interface Dictionaries {
  readonly builtin: BuiltinDictionary;
  readonly added: readonly UserDictionary[];
}

const SAMPLED_SENTENCES = 200;

/** Whether the Polish dictionary has the right tag for a fair share of the corpus's longer words. */
function suitsPolish({ sentences, tagset }: GoldCorpus): boolean {
  const dictionary = polishDictionary(tagset);
  const words = sentences
    .slice(0, SAMPLED_SENTENCES)
    .flat()
    .filter(({ form, chosen }) => chosen.length > 0 && /^\p{L}{3}/u.test(form));
  const found = words.filter(({ form, chosen }) =>
    dictionary(form.normalize().toLowerCase()).some(({ tag }) => tag === chosen[0].tag),
  );
  return 4 * found.length > words.length;
}

/** `asked` is `polish`, `none`, or a file, which is added to the Polish dictionary where that suits the corpus. */
export async function dictionariesFor(corpus: GoldCorpus, asked: string | undefined): Promise<Dictionaries> {
  if (asked !== undefined && isBuiltinDictionary(asked)) return { builtin: asked, added: [] };
  return {
    builtin: suitsPolish(corpus) ? 'polish' : 'none',
    added: asked === undefined ? [] : [await readUserDictionary(asked)],
  };
}
