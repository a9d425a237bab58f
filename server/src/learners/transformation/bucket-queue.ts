export interface Queued {
  score: number;
  /** The bucket that it is in, or 0 while it is not queued. */
  bucket: number;
}

/** A priority queue for whole scores. Push an item again when its score rises; a fall is found when it is popped. */
export class BucketQueue<Item extends Queued> {
  /** [score] */
  private readonly buckets: Item[][] = [];

  constructor(private readonly minScore: number) {}

  push(item: Item): void {
    if (item.score < this.minScore || item.score <= item.bucket) return;
    while (this.buckets.length <= item.score) this.buckets.push([]);
    item.bucket = item.score;
    this.buckets[item.score].push(item);
  }

  pop(): Item | undefined {
    while (this.buckets.length > this.minScore) {
      const score = this.buckets.length - 1;
      const item = this.buckets[score].pop();
      if (!item) this.buckets.pop();
      if (item?.bucket !== score) continue;
      item.bucket = 0;
      if (item.score === score) return item;
      this.push(item);
    }
    return undefined;
  }
}
