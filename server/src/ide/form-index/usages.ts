import { getOrAdd } from '../../base/collections';
import type { Reading } from '../../corpus/token';
import type { Example, Precedents } from '../annotator/views';
import { keyOf } from '../options';

const MOST_EXAMPLES = 2;

interface Usage {
  readonly lemma: string;
  readonly tag: string;
  count: number;
  readonly examples: Example[];
}

/** How often one form was given each reading, with the first few examples. */
export class Usages {
  private readonly byReading = new Map<string, Usage>();

  /** Counts the chosen readings of a token. */
  add(readings: readonly Reading[], example: () => Example): void {
    for (const reading of readings.filter(({ chosen }) => chosen)) {
      const usage = this.usageOf(reading);
      usage.count++;
      if (usage.examples.length < MOST_EXAMPLES) usage.examples.push(example());
    }
  }

  include(other: Usages): void {
    for (const theirs of other.byReading.values()) {
      const usage = this.usageOf(theirs);
      usage.count += theirs.count;
      usage.examples.push(...theirs.examples.slice(0, MOST_EXAMPLES - usage.examples.length));
    }
  }

  commonestFirst(): Precedents['usages'] {
    return [...this.byReading.values()].sort((a, b) => b.count - a.count);
  }

  private usageOf({ lemma, tag }: Pick<Reading, 'lemma' | 'tag'>): Usage {
    return getOrAdd(this.byReading, keyOf({ lemma, tag }), () => ({ lemma, tag, count: 0, examples: [] }));
  }
}
