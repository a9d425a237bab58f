import { detached, getOrAdd } from '../base/collections';
import type { TagScore } from './report';
import { shareOf } from './score';

interface Counts {
  gold: number;
  predicted: number;
  right: number;
}

/** Precision and recall for each tag: equations 5 and 6 of Kuta et al. */
export class TagTally {
  private readonly tags = new Map<string, Counts>();

  add(gold: string, predicted: string | undefined): void {
    this.countsOf(gold).gold++;
    if (predicted !== undefined) this.countsOf(predicted).predicted++;
    if (predicted === gold) this.countsOf(gold).right++;
  }

  report(): TagScore[] {
    return [...this.tags]
      .map(([tag, { gold, predicted, right }]) => ({
        tag,
        gold,
        predicted,
        precision: shareOf(right, predicted),
        recall: shareOf(right, gold),
      }))
      .sort((a, b) => b.gold - a.gold || b.predicted - a.predicted || (a.tag < b.tag ? -1 : 1));
  }

  private countsOf(tag: string): Counts {
    return (
      this.tags.get(tag) ?? getOrAdd(this.tags, detached(tag), () => ({ gold: 0, predicted: 0, right: 0 }))
    );
  }
}
