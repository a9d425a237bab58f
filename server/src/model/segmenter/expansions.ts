import { groupBy } from '../../base/collections';
import type { Weights } from '../../learners/crf/chain';
import { logOdds } from '../../learners/logistic';
import { capitalise, composed, spell } from '../../morphology/spelling';
import { expansionFeatures } from './features';
import type { TextLexicon } from '../../morphology/text/lexicon';
import type { Piece } from '../../morphology/text/tokenise';

/** How a token that is written as one becomes several words: `del` is `de` and `el`, and `evdeki` is `evde` and `ki`. */

export interface ExpansionRule {
  /** The end of the token, in lower case. */
  readonly ending: string;
  /** What takes its place: the end of the first word, and then the other words. */
  readonly words: readonly string[];
  /** True where the ending is the whole token. */
  readonly isWhole: boolean;
  /** False where the corpus just writes the words together, with no multiword token. */
  readonly isMultiword: boolean;
}

export interface Expansions {
  readonly rules: readonly ExpansionRule[];
  readonly weights: Weights;
}

export interface Expansion {
  readonly rule: ExpansionRule;
  readonly words: readonly string[];
  readonly features: number[];
}

/** Most tokens that could be expanded are not. */
export const EXPANSION_ODDS = -1;
const LEAST_STEM = 2;

/** A stem that is shorter than this is no stem, so the rule is for that token alone. */
export function ruleFor(form: string, words: readonly string[], isMultiword: boolean): ExpansionRule {
  const [whole, first, ...later] = [form, ...words].map((word) => composed(word).toLowerCase());
  let stem = 0;
  while (stem < first.length && first[stem] === whole[stem]) stem++;
  const isWhole = stem < LEAST_STEM || stem === whole.length;
  if (isWhole) stem = 0;
  return { ending: whole.slice(stem), words: [first.slice(stem), ...later], isWhole, isMultiword };
}

/** The words keep the token's own characters where they spell it, and its capitals where they do not. */
function wordsBy({ ending, words }: ExpansionRule, form: string): string[] {
  const letters = form.match(/\P{M}\p{M}*/gu) ?? [];
  const lengthOf = (word: string): number => word.replace(/\p{M}/gu, '').length;
  const stem = letters.splice(0, letters.length - lengthOf(ending)).join('');
  const { casing } = spell(form, false);
  const [first, ...later] =
    words.join('') === ending
      ? words.map((word) => letters.splice(0, lengthOf(word)).join(''))
      : words.map((word, at) =>
          casing === 'upper'
            ? word.toUpperCase()
            : at === 0 && stem === '' && casing === 'capital'
              ? capitalise(word)
              : word,
        );
  return [stem + first, ...later];
}

export class Expander {
  /** The indices of the rules, by the last two letters of their endings. */
  private readonly byEnd: Map<string, number[]>;

  constructor(private readonly rules: readonly ExpansionRule[]) {
    this.byEnd = groupBy(rules.keys(), (index) => rules[index].ending.slice(-2));
  }

  /** The ways in which the piece could be several words. */
  options(
    pieces: readonly Piece[],
    at: number,
    lexicon: TextLexicon,
    seen = (form: string): number => lexicon.timesSeen(form),
  ): Expansion[] {
    const { form } = pieces[at];
    const lower = composed(form).toLowerCase();
    const options: Expansion[] = [];
    for (const end of lower.length > 1 ? [lower.slice(-2), lower.slice(-1)] : [lower]) {
      for (const index of this.byEnd.get(end) ?? []) {
        const rule = this.rules[index];
        const stem = lower.slice(0, lower.length - rule.ending.length);
        if (!lower.endsWith(rule.ending) || (rule.isWhole ? stem !== '' : stem.length < LEAST_STEM)) continue;
        const words = wordsBy(rule, form);
        if (words.includes('')) continue;
        const host = seen(words[0]);
        const hostClass = host > 0 ? lexicon.likeliest(words[0], false).tag.classIndex : -1;
        options.push({
          rule,
          words,
          features: expansionFeatures(index, stem, pieces, at, { whole: seen(form), host, hostClass }),
        });
      }
    }
    return options;
  }

  /** Undefined where the piece is likelier to be one word. */
  likeliest(
    pieces: readonly Piece[],
    at: number,
    lexicon: TextLexicon,
    weights: Weights,
  ): Expansion | undefined {
    let [best, most]: [Expansion | undefined, number] = [undefined, 0];
    for (const option of this.options(pieces, at, lexicon)) {
      const odds = EXPANSION_ODDS + logOdds(weights, option.features);
      if (odds > most) [best, most] = [option, odds];
    }
    return best;
  }
}
