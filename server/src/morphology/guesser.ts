import { BoundedMap, sortNearlySorted } from '../base/collections';
import { hashSet } from '../base/hash';
import type { Table } from '../base/packed-table';
import type { Tag, Tagset } from '../tagset/tagset';
import type { ParsedReading } from './dictionary';
import { applyRule, type LemmaRule } from './lemma-rule';
import type { Spelling } from './spelling';

/**
 * The guesser proposes readings that neither the dictionary nor the lexicon has. It knows a chain of ever
 * narrower contexts for each form, and interpolates the tags seen in them.
 */

export interface Guess {
  readonly tag: Tag;
  readonly probability: number;
  readonly rules: Rules;
}

/** Ways to make the lemma, from the narrowest context on. */
interface Rules {
  readonly rule: LemmaRule;
  readonly wider: Rules | undefined;
}

export interface GuesserNode {
  /** The total weight of the examples in this context, including those that needed no guess. */
  readonly weight: number;
  readonly tags: readonly (readonly [tag: string, weight: number, ...rule: LemmaRule])[];
}

const LONGEST_SUFFIX = 5;
/** The weight that each distinct tag in a context gives to tags not yet seen there (Witten-Bell). */
const NOVELTY = 2;
/** The most guesses for one word. Twice as many are kept, since a narrower context may raise them. */
export const MOST_GUESSES = 32;
/** A guess less likely than this cannot become a candidate, and a wide context has hundreds of such guesses. */
const NEGLIGIBLE = 0.0003;
const CACHED_CONTEXTS = 50_000;

function withSuffixes(contexts: string[], kind: string, lower: string, longest: number): string[] {
  for (let length = 1; length <= longest && length < lower.length; length++)
    contexts.push(`${kind} ${lower.slice(-length)}`);
  return contexts;
}

/** The contexts of a form that the dictionary lacks, widest first. */
export function unlistedContexts({ lower, casing }: Spelling): string[] {
  if (casing !== 'number') return withSuffixes(['', casing], casing, lower, LONGEST_SUFFIX);
  const pattern = lower.slice(0, 8).replace(/\d/g, '0');
  return ['', casing, `${casing} ${pattern}`, `${casing} ${pattern} ${lower.slice(-1)}`];
}

function isName({ casing }: Spelling, listed: readonly ParsedReading[]): boolean {
  return casing !== 'lower' && listed.some(({ lemma }) => lemma !== lemma.toLowerCase());
}

function tagsHash(listed: readonly ParsedReading[]): number {
  return hashSet(listed.map(({ tag }) => tag.hash));
}

/** The contexts of a form that the dictionary has, perhaps without the right reading: a surname, say. */
export function listedContexts(spelling: Spelling, listed: readonly ParsedReading[]): string[] {
  const kind = `+${spelling.casing}${isName(spelling, listed) ? ' name' : ''}`;
  return [...withSuffixes([kind], kind, spelling.lower, 1), `${kind} = ${tagsHash(listed)}`];
}

export function guessedLemma(spelling: Spelling, guess: Guess): string {
  for (let rules: Rules | undefined = guess.rules; rules; rules = rules.wider) {
    const lemma = applyRule(spelling, rules.rule);
    if (lemma !== undefined) return lemma;
  }
  return spelling.form;
}

/** A key that is unique among the contexts that narrow the same one. It is cheaper to make than the context's name. */
type Step = string | number;

/** A chain of contexts, ending in a narrowest one that training saw. */
interface Chain {
  /** Likeliest first. */
  readonly guesses: readonly Guess[];
  /** Null for a context that training never saw. */
  narrower: Map<Step, Chain | null> | undefined;
}

export class Guesser {
  private readonly root: Chain = { guesses: [], narrower: undefined };

  constructor(
    private readonly table: Table<GuesserNode>,
    private readonly tagset: Tagset,
  ) {}

  /** The guesses for a form, likeliest first. `listed` is its readings in the dictionary, if any. */
  guess(spelling: Spelling, listed: readonly ParsedReading[]): readonly Guess[] {
    return (listed.length > 0 ? this.listedChain(spelling, listed) : this.unlistedChain(spelling)).guesses;
  }

  /** Takes a step for each of `listedContexts`. */
  private listedChain(spelling: Spelling, listed: readonly ParsedReading[]): Chain {
    const { lower, casing } = spelling;
    const contexts = (): string[] => listedContexts(spelling, listed);
    const kind = this.narrow(this.root, isName(spelling, listed) ? `${casing} name` : casing, contexts, 0);
    if (!kind) return this.root;
    const chain =
      (lower.length > 1 && this.narrow(kind, lower.charCodeAt(lower.length - 1), contexts, 1)) || kind;
    return this.narrow(chain, ~tagsHash(listed), contexts, -1) ?? chain;
  }

  /** Takes a step for each of `unlistedContexts`. It stops at the first that training never saw. */
  private unlistedChain(spelling: Spelling): Chain {
    const { lower, casing } = spelling;
    let names: string[] | undefined;
    const contexts = (): string[] => (names ??= unlistedContexts(spelling));
    const steps: Step[] = casing === 'number' ? contexts() : ['', `-${casing}`];
    for (let length = 1; casing !== 'number' && length <= LONGEST_SUFFIX && length < lower.length; length++)
      steps.push(lower.charCodeAt(lower.length - length));
    let chain = this.root;
    for (let index = 0; index < steps.length; index++) {
      const narrower = this.narrow(chain, steps[index], contexts, index);
      if (!narrower && index > 0) break;
      chain = narrower ?? chain;
    }
    return chain;
  }

  /** The step leads to the context at `index`, whose name is needed only the first time. */
  private narrow(wider: Chain, step: Step, contexts: () => string[], index: number): Chain | null {
    wider.narrower ??= new BoundedMap(CACHED_CONTEXTS);
    let chain = wider.narrower.get(step);
    if (chain === undefined) {
      const node = this.table.get(contexts().at(index) as string);
      chain = node ? { guesses: this.interpolate(wider, node), narrower: undefined } : null;
      wider.narrower.set(step, chain);
    }
    return chain;
  }

  private interpolate(wider: Chain, node: GuesserNode): Guess[] {
    const needsNoGuess = node.weight > node.tags.reduce((total, entry) => total + entry[1], 0);
    const spare = wider === this.root ? 0 : NOVELTY * (node.tags.length + Number(needsNoGuess));
    const total = node.weight + spare;
    const guesses: Guess[] = [];
    for (const { tag, probability, rules } of wider.guesses) {
      if ((probability * spare) / total < NEGLIGIBLE) break;
      guesses.push({ tag, probability: (probability * spare) / total, rules });
    }
    for (const entry of node.tags) {
      const tag = this.tagset.tag(entry[0]);
      if (!tag) continue;
      let at = 0;
      while (at < guesses.length && guesses[at].tag !== tag) at++;
      const known = guesses.at(at);
      guesses[at] = {
        tag,
        probability: entry[1] / total + (known?.probability ?? 0),
        rules: { rule: [entry[2], entry[3], entry[4]], wider: known?.rules },
      };
    }
    return sortNearlySorted(guesses, (a, b) => b.probability - a.probability).slice(0, 2 * MOST_GUESSES);
  }
}
