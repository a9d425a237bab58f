export interface Ranked {
  score: number;
  /** The score under which it was last filed, or 0 while it is not. */
  filed: number;
}

/** Gives out the item with the highest whole score. It must be told of a rise, and finds out about a fall. */
export class Ranking<Item extends Ranked> {
  /** [score] */
  private readonly shelves: Item[][] = [];

  constructor(private readonly leastScore: number) {}

  offer(item: Item): void {
    if (item.score < this.leastScore || item.score <= item.filed) return;
    while (this.shelves.length <= item.score) this.shelves.push([]);
    item.filed = item.score;
    this.shelves[item.score].push(item);
  }

  takeBest(): Item | undefined {
    while (this.shelves.length > this.leastScore) {
      const score = this.shelves.length - 1;
      const item = this.shelves[score].pop();
      if (!item) this.shelves.pop();
      if (item?.filed !== score) continue;
      item.filed = 0;
      if (item.score === score) return item;
      this.offer(item);
    }
    return undefined;
  }
}
