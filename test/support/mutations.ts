import fc from 'fast-check';
import { InputError } from '../../server/src/base/errors';

/** Replaces `length` items at a place with new ones, or with a stretch copied from elsewhere. */
function splices<Item>(items: fc.Arbitrary<Item[]>) {
  const splice = fc.record({
    at: fc.nat(),
    length: fc.oneof({ arbitrary: fc.nat(3), weight: 4 }, { arbitrary: fc.nat(60), weight: 1 }),
    added: fc.oneof(
      { arbitrary: items, weight: 3 },
      { arbitrary: fc.tuple(fc.nat(), fc.nat(40)).map(([from, count]) => ({ from, count })), weight: 1 },
    ),
  });
  return fc.array(splice, { minLength: 1, maxLength: 4 });
}

function mutations<Item>(samples: readonly Item[][], items: fc.Arbitrary<Item[]>) {
  return fc.tuple(fc.constantFrom(...samples), splices(items)).map(([sample, list]) =>
    list.reduce((before, { at, length, added }) => {
      const start = at % (before.length + 1);
      const fresh = Array.isArray(added)
        ? added
        : before.slice(added.from % (before.length + 1)).slice(0, added.count);
      return before.slice(0, start).concat(fresh, before.slice(start + length));
    }, sample),
  );
}

const MARKS = [
  ...'()[]{}<>"\'\\|&!$@#:;,.*+?-= \t\n\r\0',
  '\uFEFF',
  '\u{1F600}',
  '0',
  '-1',
  '99999999999',
  '__proto__',
];

/** One of the samples, damaged in a few places. `pieces` are words of its own syntax to put in. */
export function mutatedText(samples: readonly string[], pieces: readonly string[] = []) {
  const items = fc.array(fc.constantFrom(...MARKS, ...pieces), { maxLength: 3 });
  return mutations(
    samples.map((sample) => [...sample]),
    items,
  ).map((characters) => characters.join(''));
}

export function mutatedBytes(samples: readonly Uint8Array[]) {
  const items = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255)), { maxLength: 4 });
  return mutations(
    samples.map((sample) => [...sample]),
    items,
  ).map((bytes) => Buffer.from(bytes));
}

/** Passes if the work gives a result or a clear error. Any other error is a bug, and is thrown. */
export async function assertResultOrClearError(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    if (
      !(error instanceof InputError) ||
      /undefined|\[object |is not (a function|iterable)/.test(error.message)
    )
      throw error;
  }
}
