import { addTo, getOrAdd } from '../base/collections';
import type { Tag } from '../tagset/tagset';
import type { ParsedReading } from './dictionary';
import { listedContexts, unlistedContexts, type GuesserNode } from './guesser';
import { ruleFor, type LemmaRule } from './lemma-rule';
import type { Observation } from './lexicon';

/** A dictionary word teaches less about unknown words than an unknown one, but there are far more of them. */
const LISTED_WEIGHT = 0.25;
/** Frequent forms are mostly function words, which unknown words never are. They serve as a last resort. */
const RARE_COUNT = 10;
const FREQUENT_WEIGHT = 1 / 64;
/** A context with less weight is not worth its room in the model. */
const LEAST_WEIGHT = 0.75;

interface ContextCounts {
  weight: number;
  readonly tags: Map<Tag, Map<LemmaRule, number>>;
}

/** What one observation adds to one context. If the dictionary has the reading, it adds weight and no rule. */
interface Contribution {
  readonly counts: ContextCounts;
  readonly weight: number;
  readonly rule?: LemmaRule;
}

/** Learns guessers from several subsets of the same observations, whose contributions are computed once. */
export class GuesserTrainer {
  private readonly contexts = new Map<string, ContextCounts>();
  private readonly rules = new Map<string, LemmaRule>();

  contributionsOf(
    { spelling, tag, lemma, count }: Observation,
    listed: readonly ParsedReading[],
  ): Contribution[] {
    const made = ruleFor(spelling, lemma);
    const rule = getOrAdd(this.rules, JSON.stringify(made), () => made);
    const contribute = (contexts: string[], weight: number, lemmaRule?: LemmaRule): Contribution[] =>
      contexts.map((context) => ({
        counts: getOrAdd(this.contexts, context, () => ({ weight: 0, tags: new Map() })),
        weight,
        rule: lemmaRule,
      }));
    if (listed.length === 0) return contribute(unlistedContexts(spelling), 1, rule);
    const missed = !listed.some((reading) => reading.tag === tag);
    return [
      ...contribute(listedContexts(spelling, listed), 1, missed ? rule : undefined),
      ...(count <= RARE_COUNT
        ? contribute(unlistedContexts(spelling), LISTED_WEIGHT, rule)
        : contribute([''], FREQUENT_WEIGHT, rule)),
    ];
  }

  learn(
    examples: Iterable<{ readonly tag: Tag; readonly contributions: readonly Contribution[] }>,
  ): Map<string, GuesserNode> {
    for (const { tag, contributions } of examples) {
      for (const { counts, weight, rule } of contributions) {
        counts.weight += weight;
        if (!rule) continue;
        const rules = getOrAdd(counts.tags, tag, () => new Map<LemmaRule, number>());
        addTo(rules, rule, weight);
      }
    }
    const nodes = new Map<string, GuesserNode>();
    for (const [context, counts] of this.contexts) {
      if (counts.weight >= (context === '' ? FREQUENT_WEIGHT : LEAST_WEIGHT))
        nodes.set(context, summarise(counts));
      counts.weight = 0;
      counts.tags.clear();
    }
    return nodes;
  }
}

/** Keeps each tag's commonest lemma rule. */
function summarise(counts: ContextCounts): GuesserNode {
  const tags = [...counts.tags].map(([tag, rules]) => {
    const weighted = [...rules];
    const [commonest] = weighted.reduce((best, next) => (next[1] > best[1] ? next : best));
    return [tag.text, weighted.reduce((total, [, weight]) => total + weight, 0), ...commonest] as const;
  });
  return { weight: counts.weight, tags: tags.sort((a, b) => b[1] - a[1]) };
}
