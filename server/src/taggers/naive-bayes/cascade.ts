import { argMax, argMaxAll, normalised } from '../../base/collections';
import type { Constraints, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Scores, Tagger } from '../tagger';
import type { RunModel } from './run-model';
import { TagList } from './tag-list';

/** The odds of a candidate that fell out of the beam. */
const MIN_ODDS = 1e-9;
/** Keeps the loser of a tie just behind the winner, since equal best scores mean LEAVE. */
const TIE_LOSER = 0.999;

/** Within a group that no run tells apart, the likeliest candidate by its prior gets the full odds. */
function setOdds(odds: number[], { candidates }: Word, group: readonly number[], full: number): void {
  const priors = group.map((candidate) => candidates[candidate].prior + MIN_ODDS);
  const best = argMax(priors);
  for (const [index, candidate] of group.entries())
    odds[candidate] = index === best ? full : (full * TIE_LOSER * priors[index]) / priors[best];
}

/**
 * Each run prunes what the one before has left. A removed candidate keeps the odds of the best
 * path through it against the best of all.
 */
export class Cascade implements Tagger {
  private readonly lists = new WordCache((word) => new TagList(word));
  private readonly targets: readonly number[];

  constructor(private readonly runs: readonly RunModel[]) {
    this.targets = runs.flatMap(({ scope }) => scope.targets);
  }

  readonly survivors = argMaxAll;

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const odds = words.map(({ candidates }) => candidates.map(() => MIN_ODDS));
    let lists = words.map((word) => this.lists.get(word));
    for (const run of this.runs) {
      const { decisions, path, through } = run.decide(lists, constraints);
      lists = lists.map((list, at) => {
        const logs = through[at];
        // The best decision that keeps a candidate writes last.
        for (const index of [...logs.keys()].sort((a, b) => logs[a] - logs[b] || 0)) {
          const full = Math.max(TIE_LOSER * Math.exp(logs[index] - logs[path[at]]), MIN_ODDS);
          setOdds(odds[at], list.word, decisions[at][index].kept, full);
        }
        return list.after(decisions[at][path[at]], run.scope);
      });
    }
    return lists.map((list, at) => {
      const groups = list.remaining.length > 1 ? list.groupedBy(this.targets) : [list.remaining];
      for (const group of groups) setOdds(odds[at], list.word, group, 1);
      return normalised(odds[at]);
    });
  }
}
