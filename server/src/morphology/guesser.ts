import { BoundedMap, getOrAdd, sum } from '../base/collections';
import { hashSet } from '../base/hash';
import type { Table } from '../base/packed-table';
import type { Tag, Tagset } from '../tagset/tagset';
import type { Analysis } from './dictionary';
import { applyRule, type LemmaRule } from './lemma-rule';
import type { Spelling } from './spelling';

/**
 * The guesser proposes readings that neither the dictionary nor the lexicon has. It knows a chain of ever
 * narrower contexts for each form, and interpolates the tags seen in them.
 */

export interface Guess {
  readonly tag: Tag;
  readonly probability: number;
  /** Ways to make the lemma, from the narrowest context on. */
  readonly rules: readonly LemmaRule[];
}

export interface GuesserNode {
  /** Of all the examples in this context, including those that needed no guess. */
  readonly weight: number;
  readonly tags: readonly (readonly [tag: string, weight: number, ...rule: LemmaRule])[];
}

const LONGEST_SUFFIX = 5;
/** How much each distinct tag in a context speaks for tags not yet seen there (Witten-Bell). */
const NOVELTY = 2;
const MOST_GUESSES = 32;
/** A smaller part of a probability cannot make a candidate, and a wide context has hundreds of them. */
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

/** The contexts of a form that the dictionary has, perhaps without the right reading: a surname, say. */
export function listedContexts({ lower, casing }: Spelling, listed: readonly Analysis[]): string[] {
  const isName = casing !== 'lower' && listed.some(({ lemma }) => lemma !== lemma.toLowerCase());
  const kind = `+${casing}${isName ? ' name' : ''}`;
  return [...withSuffixes([kind], kind, lower, 1), `${kind} = ${hashSet(listed.map(({ tag }) => tag.hash))}`];
}

export function guessedLemma(spelling: Spelling, { rules }: Guess): string {
  for (const rule of rules) {
    const lemma = applyRule(spelling, rule);
    if (lemma !== undefined) return lemma;
  }
  return spelling.form;
}

/** A chain of contexts, ending in a narrowest one that training saw. */
interface Chain {
  /** Likeliest first. */
  readonly guesses: readonly Guess[];
  /** Null for a context that training never saw. */
  readonly narrower: Map<string, Chain | null>;
}

export class Guesser {
  private readonly root: Chain = { guesses: [], narrower: new Map() };

  constructor(
    private readonly table: Table<GuesserNode>,
    private readonly tagset: Tagset,
  ) {}

  /** The likeliest first. */
  guess(contexts: readonly string[]): readonly Guess[] {
    let chain = this.root;
    for (const context of contexts)
      chain = getOrAdd(chain.narrower, context, () => this.extend(chain, context)) ?? chain;
    return chain.guesses.length > MOST_GUESSES ? chain.guesses.slice(0, MOST_GUESSES) : chain.guesses;
  }

  private extend(wider: Chain, context: string): Chain | null {
    const node = this.table.get(context);
    if (!node) return null;
    const needsNoGuess = node.weight > sum(node.tags.map(([, weight]) => weight));
    const spare = wider === this.root ? 0 : NOVELTY * (node.tags.length + Number(needsNoGuess));
    const total = node.weight + spare;
    const guesses = new Map<Tag, Guess>();
    for (const { tag, probability, rules } of wider.guesses) {
      if ((probability * spare) / total >= NEGLIGIBLE)
        guesses.set(tag, { tag, probability: (probability * spare) / total, rules });
    }
    for (const [text, weight, ...rule] of node.tags) {
      const tag = this.tagset.tag(text);
      if (!tag) continue;
      const known = guesses.get(tag);
      guesses.set(tag, {
        tag,
        probability: weight / total + (known?.probability ?? 0),
        rules: [rule, ...(known?.rules ?? [])],
      });
    }
    const sorted = [...guesses.values()].sort((a, b) => b.probability - a.probability);
    return { guesses: sorted.slice(0, 2 * MOST_GUESSES), narrower: new BoundedMap(CACHED_CONTEXTS) };
  }
}
