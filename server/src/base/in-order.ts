/**
 * Starts work on each item as it comes, at most `ahead` at a time, and gives the results in order. A result never
 * waits for the next item, and a failure comes only after all the results before it.
 */
export async function* inOrder<Item, Result>(
  items: AsyncIterable<Item>,
  start: (item: Item) => Result | Promise<Result>,
  ahead: number,
): AsyncGenerator<Result> {
  const iterator = items[Symbol.asyncIterator]();
  const started: Promise<Result>[] = [];
  let next: Promise<IteratorResult<Item>> | undefined = iterator.next();
  const settled = <Value>(promise: Promise<unknown>, value: Value): Promise<Value> =>
    promise.then(
      () => value,
      () => value,
    );
  try {
    while (next || started.length > 0) {
      const takesItem =
        next &&
        (started.length === 0 ||
          (started.length < ahead &&
            (await Promise.race([settled(started[0], false), settled(next, true)]))));
      if (!next || !takesItem) {
        yield await (started.shift() as Promise<Result>);
        continue;
      }
      try {
        const { done, value }: IteratorResult<Item> = await next;
        next = undefined;
        if (done) continue;
        started.push(Promise.resolve(start(value)));
        next = iterator.next();
        void settled(next, undefined);
      } catch (error) {
        next = undefined;
        started.push(Promise.reject(error as Error));
      }
      // Its turn to fail comes later.
      void settled(started[started.length - 1], undefined);
    }
  } finally {
    // This waits for an item that is on its way, which a pipe may never send.
    void iterator.return?.().catch(() => undefined);
  }
}
