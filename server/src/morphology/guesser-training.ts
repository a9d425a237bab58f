import { addTo, getOrAdd } from '../base/collections';
import type { Tag } from '../tagset/tagset';
import type { ParsedReading } from './dictionary';
import { listedContexts, unlistedContexts, type GuesserNode } from './guesser';
import { ruleFor, type LemmaRule } from './lemma-rule';
import type { Sighting } from './lexicon';

/** A dictionary word teaches less about unknown words than an unknown one, but there are far more of them. */
const LISTED_WEIGHT = 0.25;
/** Frequent forms are mostly function words, which unknown words never are. They serve as a last resort. */
const RARE_COUNT = 10;
const FREQUENT_WEIGHT = 1 / 64;
/** A context with less behind it is not worth its room in the model. */
const LEAST_WEIGHT = 0.75;

interface Tally {
  weight: number;
  readonly tags: Map<Tag, Map<LemmaRule, number>>;
}

/** What one sighting adds to one context. One that needs no guess adds weight alone. */
interface Lesson {
  readonly tally: Tally;
  readonly weight: number;
  readonly rule?: LemmaRule;
}

/** Learns guessers from several subsets of the same sightings, and works out each one's lessons once. */
export class GuesserTrainer {
  private readonly tallies = new Map<string, Tally>();
  private readonly rules = new Map<string, LemmaRule>();

  lessonsOf({ spelling, tag, lemma, count }: Sighting, listed: readonly ParsedReading[]): Lesson[] {
    const made = ruleFor(spelling, lemma);
    const rule = getOrAdd(this.rules, JSON.stringify(made), () => made);
    const teach = (contexts: string[], weight: number, taught?: LemmaRule): Lesson[] =>
      contexts.map((context) => ({
        tally: getOrAdd(this.tallies, context, () => ({ weight: 0, tags: new Map() })),
        weight,
        rule: taught,
      }));
    if (listed.length === 0) return teach(unlistedContexts(spelling), 1, rule);
    const missed = !listed.some((reading) => reading.tag === tag);
    return [
      ...teach(listedContexts(spelling, listed), 1, missed ? rule : undefined),
      ...(count <= RARE_COUNT
        ? teach(unlistedContexts(spelling), LISTED_WEIGHT, rule)
        : teach([''], FREQUENT_WEIGHT, rule)),
    ];
  }

  learn(
    examples: Iterable<{ readonly tag: Tag; readonly lessons: readonly Lesson[] }>,
  ): Map<string, GuesserNode> {
    for (const { tag, lessons } of examples) {
      for (const { tally, weight, rule } of lessons) {
        tally.weight += weight;
        if (rule)
          addTo(
            getOrAdd(tally.tags, tag, () => new Map<LemmaRule, number>()),
            rule,
            weight,
          );
      }
    }
    const nodes = new Map<string, GuesserNode>();
    for (const [context, tally] of this.tallies) {
      if (tally.weight >= (context === '' ? FREQUENT_WEIGHT : LEAST_WEIGHT))
        nodes.set(context, summarise(tally));
      tally.weight = 0;
      tally.tags.clear();
    }
    return nodes;
  }
}

/** Keeps each tag's commonest lemma rule. */
function summarise(tally: Tally): GuesserNode {
  const tags = [...tally.tags].map(([tag, rules]) => {
    const weighted = [...rules];
    const [commonest] = weighted.reduce((best, next) => (next[1] > best[1] ? next : best));
    return [tag.text, weighted.reduce((total, [, weight]) => total + weight, 0), ...commonest] as const;
  });
  return { weight: tally.weight, tags: tags.sort((a, b) => b[1] - a[1]) };
}
