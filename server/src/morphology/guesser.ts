import { getOrAdd, sum } from '../base/collections';
import type { Table } from '../base/packed-table';
import type { Tag, Tagset } from '../tagset/tagset';
import type { Analysis } from './dictionary';
import { applyRule, type LemmaRule } from './lemma-rule';
import type { Spelling } from './spelling';

/**
 * The guesser proposes readings that neither the dictionary nor the lexicon has. It knows a chain of ever
 * narrower contexts for each form, and interpolates the tags seen in them.
 */

export interface Guess extends Analysis {
  readonly probability: number;
}

export interface GuesserNode {
  /** Of all the examples in this context, including those that needed no guess. */
  readonly weight: number;
  readonly tags: readonly (readonly [tag: string, weight: number, ...rule: LemmaRule])[];
}

const LONGEST_SUFFIX = 5;
/** How much each distinct tag in a context speaks for tags not yet seen there (Witten-Bell). */
const NOVELTY = 2;

function suffixes(lower: string, longest: number): string[] {
  const count = Math.min(longest, lower.length - 1);
  return Array.from({ length: Math.max(count, 0) }, (_, index) => lower.slice(-index - 1));
}

/** The contexts of a form that the dictionary lacks, widest first. */
export function unlistedContexts({ lower, casing }: Spelling): string[] {
  if (casing === 'number') {
    const pattern = lower.slice(0, 8).replace(/\d/g, '0');
    return ['', casing, `${casing} ${pattern}`, `${casing} ${pattern} ${lower.slice(-1)}`];
  }
  return ['', casing, ...suffixes(lower, LONGEST_SUFFIX).map((suffix) => `${casing} ${suffix}`)];
}

/** The contexts of a form that the dictionary has, perhaps without the right reading: a surname, say. */
export function listedContexts({ lower, casing }: Spelling, listed: readonly Analysis[]): string[] {
  const isName = listed.some(({ lemma }) => lemma !== lemma.toLowerCase());
  const kind = `+${casing}${isName ? ' name' : ''}`;
  const tags = [...new Set(listed.map(({ tag }) => tag.text))].sort().join(' ');
  return [kind, ...suffixes(lower, 2).map((suffix) => `${kind} ${suffix}`), `${kind} = ${tags}`];
}

interface OpenNode {
  readonly weight: number;
  readonly spare: number;
  readonly tags: readonly { readonly tag: Tag; readonly weight: number; readonly rule: LemmaRule }[];
}

export class Guesser {
  private readonly nodes = new Map<string, OpenNode>();

  constructor(
    private readonly table: Table<GuesserNode>,
    private readonly tagset: Tagset,
  ) {}

  /** The likeliest guesses first: at most `most`, and none below the probability `least`. */
  guess(spelling: Spelling, contexts: readonly string[], least: number, most: number): Guess[] {
    const nodes = contexts.flatMap((context) => this.node(context) ?? []).reverse();
    const found = new Map<Tag, { probability: number; rules: LemmaRule[] }>();
    let remaining = 1;
    for (const [index, node] of nodes.entries()) {
      const spare = index === nodes.length - 1 ? 0 : node.spare;
      const scale = remaining / (node.weight + spare);
      for (const { tag, weight, rule } of node.tags) {
        // The tags are sorted, and the long tail of a wide context cannot reach `least`.
        if (weight * scale < least / 8) break;
        const entry = getOrAdd(found, tag, () => ({ probability: 0, rules: [] }));
        entry.probability += weight * scale;
        entry.rules.push(rule);
      }
      remaining = spare * scale;
    }
    return [...found]
      .filter(([, { probability }]) => probability >= least)
      .sort(([, a], [, b]) => b.probability - a.probability)
      .slice(0, most)
      .map(([tag, { probability, rules }]) => ({ tag, probability, lemma: firstLemma(spelling, rules) }));
  }

  private node(context: string): OpenNode | undefined {
    const open = this.nodes.get(context);
    if (open) return open;
    const stored = this.table.get(context);
    if (!stored) return undefined;
    const tags = stored.tags.flatMap(([text, weight, ...rule]) => {
      const tag = this.tagset.tag(text);
      return tag ? [{ tag, weight, rule }] : [];
    });
    const needsNoGuess = stored.weight > sum(tags.map(({ weight }) => weight));
    const node = { weight: stored.weight, spare: NOVELTY * (tags.length + Number(needsNoGuess)), tags };
    this.nodes.set(context, node);
    return node;
  }
}

function firstLemma(spelling: Spelling, rules: readonly LemmaRule[]): string {
  for (const rule of rules) {
    const lemma = applyRule(spelling, rule);
    if (lemma !== undefined) return lemma;
  }
  return spelling.form;
}
