import { pick, type Random } from '../../learners/random';
import type { Tagset } from '../../tagset/tagset';
import { CLASS, featureNames, LEMMA, type Feature } from './features';

/** A run's templates as sorted lines. Each target keeps at least one. */
export type Genome = readonly string[];

const MAX_TESTS = 5;
const OFFSETS = [-2, -1, -1, -1, 0, 0, 1, 1, 2];

function targetOf(line: string): string {
  return line.slice(0, line.indexOf(' '));
}

export function genomeOf(lines: readonly string[]): Genome {
  return [...new Set(lines)].sort();
}

/** Takes all the templates of a target from one parent or the other. */
export function cross(mother: Genome, father: Genome, random: Random): Genome {
  return genomeOf(
    [...new Set(mother.map(targetOf))].flatMap((target) =>
      (random() < 0.5 ? mother : father).filter((line) => targetOf(line) === target),
    ),
  );
}

/** Makes the mutation for a run that decides these targets: a template is added, lengthened, replaced or dropped. */
export function mutation(
  targets: readonly Feature[],
  tagset: Tagset,
): (genome: Genome, random: Random) => Genome {
  const names = [...featureNames(tagset)];
  const nameOf = (feature: Feature): string => `<${names.find(([, named]) => named === feature)?.[0]}>`;
  const decided = targets.map(nameOf);

  function randomTest(target: string, random: Random): string {
    const offset = pick(OFFSETS, random);
    const feature = pick([target, target, pick(decided, random), nameOf(CLASS)], random);
    const tests = ['wd:<>', `ac:${nameOf(LEMMA)}:<>`, `ac:${feature}:<>`, `ac:${feature}:<>`];
    if (offset !== 0) tests.push(`ex:${feature}:<0>`);
    // Looking further back would raise the order of the chain, and slow every later trial.
    if ((offset === 0 || offset === -1) && [target, ...decided].includes(feature))
      tests.push(`my:${feature}:<>`, `my:${feature}:<>`);
    return `rp:${offset > 0 ? '+' : ''}${offset}:${pick(tests, random)}`;
  }

  function randomTemplate(target: string, random: Random): string {
    const tests = Array.from({ length: pick([1, 2, 2, 3], random) }, () => randomTest(target, random));
    return `${target} ${tests.join(':')}`;
  }

  return (genome, random) => {
    const line = pick(genome, random);
    const target = targetOf(line);
    const others = genome.filter((other) => other !== line);
    const roll = random();
    if (roll < 0.1 && others.some((other) => targetOf(other) === target)) return others;
    if (roll < 0.25) return genomeOf([...others, randomTemplate(target, random)]);
    if (roll < 0.55 && (line.match(/[ :](wd|ac|ex|al|my):/g) ?? []).length < MAX_TESTS)
      return genomeOf([...others, `${line}:${randomTest(target, random)}`]);
    return genomeOf([...genome, randomTemplate(target, random)]);
  };
}
