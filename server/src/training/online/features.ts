import { sum } from '../../base/collections';
import { combine, hashText } from '../../base/hash';
import type { Spelling } from '../../morphology/spelling';
import type { Grammar } from '../../taggers/grammar';
import type { Tag } from '../../tagset/tagset';
import type { TokenContext } from './correction';
import type { Precedent } from './memory';

const magnitude = (count: number): number => Math.min(32 - Math.clz32(count), 5);

function partsOf(tag: Tag | undefined, grammar: Grammar): number[] {
  if (!tag) return [0, 0, 0, 0];
  const numberAndGender = 256 * grammar.number(tag) + grammar.gender(tag);
  return [tag.hash, tag.classIndex, grammar.case(tag), numberAndGender].map((part, kind) =>
    combine(kind, part),
  );
}

function agreementOf(tag: Tag, other: Tag | undefined, grammar: Grammar): number {
  if (!other) return 0;
  const compared = (one: number, theirs: number): number => (one && theirs ? 1 + Number(one === theirs) : 0);
  return (
    9 * compared(grammar.case(tag), grammar.case(other)) +
    3 * compared(grammar.number(tag), grammar.number(other)) +
    compared(grammar.gender(tag), grammar.gender(other))
  );
}

/** Gives the features of a token's possible tags. `precedents` are for its form, then for its endings. */
export function featureMaker(
  { seen, before, after }: TokenContext,
  { lower, casing }: Spelling,
  precedents: readonly (readonly Precedent[])[],
  grammar: Grammar,
): (tag: Tag, probability: number) => number[] {
  const familiarity = seen < 0 ? -1 : magnitude(seen);
  const neighbours = [before, after].map(([, tag]) => grammar.tagset.tag(tag));
  const contexts = [
    combine(hashText(casing), Math.sign(seen)),
    hashText(lower),
    ...[1, 2, 3].map((length) => hashText(lower, -length)),
    ...[before, after].map(([form]) => hashText(form.toLowerCase())),
    hashText(after[0], -2),
    neighbours[0]?.hash ?? 0,
    ...neighbours.map((tag) => (tag ? 256 * tag.classIndex + grammar.case(tag) : -1)),
  ].map((context, template) => combine(template, context));
  const totals = precedents.map((some) => sum(some.map(({ count }) => count)));

  return (tag, probability) => {
    const features = partsOf(tag, grammar).flatMap((part) =>
      contexts.map((context) => combine(context, part)),
    );
    features.push(combine(100 + familiarity, Math.round(Math.log(probability))));
    for (const [side, other] of neighbours.entries()) {
      const agreement = combine(200 + side, agreementOf(tag, other, grammar));
      features.push(agreement, combine(agreement, 256 * tag.classIndex + (other?.classIndex ?? 0)));
    }
    for (const [source, some] of precedents.entries()) {
      if (totals[source] === 0) continue;
      const evidence = combine(300 + source, 8 * Math.min(familiarity, 2) + magnitude(totals[source]));
      const shareOf = (test: (other: Tag) => boolean): number =>
        Math.ceil((4 * sum(some.map((one) => (test(one.tag) ? one.count : 0)))) / totals[source]);
      features.push(
        combine(
          evidence,
          shareOf((other) => other === tag),
        ),
        combine(evidence, 8 + shareOf((other) => other.classIndex === tag.classIndex)),
      );
    }
    return features;
  };
}
