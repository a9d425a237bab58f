import { argMax, normalised } from '../../base/collections';
import type { Constraints, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Scores, Tagger } from '../tagger';
import type { RunModel } from './run-model';
import { TagList } from './tag-list';

/** The odds of a candidate that the beam has lost. */
const LEAST_ODDS = 1e-9;
/** Keeps whatever lost a tie behind what won it, since equal best scores mean LEAVE. */
const LOSER = 0.999;

/** What no run decides goes by the form alone: in a group, the likeliest candidate gets the full odds. */
function setOdds(odds: number[], { candidates }: Word, group: readonly number[], full: number): void {
  const priors = group.map((candidate) => candidates[candidate].prior + LEAST_ODDS);
  const best = argMax(priors);
  for (const [index, candidate] of group.entries())
    odds[candidate] = index === best ? full : (full * LOSER * priors[index]) / priors[best];
}

/**
 * Each run prunes what the one before has left. A candidate that is struck out keeps the odds of the best
 * path through it against the best of all.
 */
export class Cascade implements Tagger {
  private readonly lists = new WordCache((word) => new TagList(word));
  private readonly targets: readonly number[];

  constructor(private readonly runs: readonly RunModel[]) {
    this.targets = runs.flatMap(({ scope }) => scope.targets);
  }

  readonly survivors = (scores: readonly number[]): number[] => {
    const best = scores[argMax(scores)];
    return [...scores.keys()].filter((candidate) => scores[candidate] === best);
  };

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const odds = words.map(({ candidates }) => candidates.map(() => LEAST_ODDS));
    let lists = words.map((word) => this.lists.get(word));
    for (const run of this.runs) {
      const { decisions, path, through } = run.decide(lists, constraints);
      lists = lists.map((list, at) => {
        const logs = through[at];
        // The best decision that keeps a candidate writes last.
        for (const index of [...logs.keys()].sort((a, b) => logs[a] - logs[b] || 0)) {
          const full = Math.max(LOSER * Math.exp(logs[index] - logs[path[at]]), LEAST_ODDS);
          setOdds(odds[at], list.word, decisions[at][index].kept, full);
        }
        return list.after(decisions[at][path[at]], run.scope);
      });
    }
    return lists.map((list, at) => {
      const groups = list.inPlay.length > 1 ? list.groupedBy(this.targets) : [list.inPlay];
      for (const group of groups) setOdds(odds[at], list.word, group, 1);
      return normalised(odds[at]);
    });
  }
}
