import { addTo, getOrAdd } from '../../base/collections';
import { Examples, learners } from '../../learners/classifiers';
import { smoothed } from '../../learners/classifiers/classifier';
import { shuffled, type Random } from '../../learners/random';
import { withCandidates, type TrainingSentence } from '../../morphology/word';
import { compileRules, RuleSentence, type RuleSource } from '../../rules';
import type { Tag, Tagset } from '../../tagset/tagset';
import type { TrainingContext } from '../tagger';
import type { AmbiguityClass, Packaging } from './ambiguity';
import type { Options, Tuning } from './options';
import { PhaseFeatures, Phase, servingClasses, type ClassData, type PhaseData } from './phase';
import { FirstPass, type Token } from './token';

export interface Plan {
  readonly rules: RuleSource | undefined;
  readonly phases: readonly Pick<PhaseData, 'names' | 'operators'>[];
  readonly options: Options;
}

interface PartlyTagged {
  tokens: readonly Token[];
  /** [token] */
  readonly gold: readonly (readonly Tag[])[];
}

interface Example {
  readonly sentence: RuleSentence;
  readonly at: number;
  readonly token: Token;
  /** The right package. */
  readonly answer: number;
}

interface Group {
  readonly ambiguity: AmbiguityClass;
  readonly examples: Example[];
}

/** The tokens that are ambiguous in a phase and still have a right package, by their ambiguity class. */
function gatherExamples(corpus: readonly PartlyTagged[], packaging: Packaging, tagset: Tagset): Group[] {
  const groups = new Map<string, Group>();
  for (const { tokens, gold } of corpus) {
    const sentence = new RuleSentence(tokens, tagset);
    for (const [at, token] of tokens.entries()) {
      const ambiguity = packaging.ambiguityOf(token.tags);
      if (!ambiguity) continue;
      for (const answer of new Set(gold[at].map((tag) => packaging.packageOf(tag)))) {
        const isAlive = token.word.candidates.some(
          ({ tag }, index) => token.alive[index] && packaging.packageOf(tag) === answer,
        );
        if (!isAlive) continue;
        const group = getOrAdd(groups, ambiguity.join(), () => ({ ambiguity, examples: [] }));
        group.examples.push({ sentence, at, token, answer });
      }
    }
  }
  return [...groups.values()];
}

/** The supported classes, each with its own examples and those of the classes that it stands in for. */
function shareExamples(groups: readonly Group[], support: number, level: number): Group[] {
  const supported = [
    ...groups.filter(({ examples }) => examples.length >= support).map(({ ambiguity }) => ambiguity),
    [],
  ];
  const shared = supported.map((ambiguity): Group => ({ ambiguity, examples: [] }));
  for (const { ambiguity, examples } of groups)
    for (const index of servingClasses(ambiguity, supported, level))
      for (const example of examples) shared[index].examples.push(example);
  return shared;
}

function learnClass(
  { ambiguity, examples }: Group,
  features: PhaseFeatures,
  options: Options,
  confidence: number,
  random: Random,
): ClassData {
  const sample =
    examples.length > options.maxExamples
      ? shuffled(examples, random).slice(0, options.maxExamples)
      : examples;
  const counts = new Map<number, number>();
  for (const { answer } of sample) addTo(counts, answer);
  const packages = [...counts.keys()];
  if (packages.length === 0) return { ambiguity, packages, shares: [], classifiers: [] };

  const operators = features.operatorsOf(ambiguity);
  const indices = Int32Array.from({ length: operators.length + 1 }, (_, feature) => feature);
  const rows = features.limit.map(sample, ({ sentence, at, token }) =>
    indices.map(features.row(operators, sentence, at, token)),
  );
  const labels = sample.map(({ answer }) => packages.indexOf(answer));
  const table = new Examples(rows, labels, packages.length);
  const classifiers = options.classifiers.map((name) => learners[name](table, { confidence, random }));
  return { ambiguity, packages, shares: smoothed([...counts.values()], 1), classifiers };
}

function partlyTagged({ words, gold, supplied }: TrainingSentence, firstPass: FirstPass): PartlyTagged {
  // A tag that was added to the candidates would give the answer away.
  const unaided = words.map((word, at) =>
    supplied[at] ? withCandidates(word, word.ambiguityClass, word.unknown) : word,
  );
  return {
    tokens: firstPass.tokensOf(unaided),
    gold: words.map(({ candidates }, at) =>
      candidates.filter((_, index) => gold[at]?.[index]).map(({ tag }) => tag),
    ),
  };
}

/** Gradual learning: each phase learns from the real output of those before it, not from the right tags. */
export function trainPhases(
  sentences: readonly TrainingSentence[],
  { rules, phases, options }: Plan,
  tunings: readonly Tuning[],
  { tagset, random, progress }: TrainingContext,
): PhaseData[] {
  const firstPass = new FirstPass(rules && compileRules(rules, tagset), tagset);
  const corpus = sentences.map((sentence) => partlyTagged(sentence, firstPass));
  return phases.map(({ names, operators }, index) => {
    const { cutOff, learningSimilarity, taggingSimilarity, confidence } = tunings[index];
    const features = new PhaseFeatures(names, operators, tagset);
    const gathered = gatherExamples(corpus, features.packaging, tagset);
    const groups = shareExamples(gathered, options.support, learningSimilarity);
    const classes = groups.map((group, done) => {
      progress((index + done / groups.length) / phases.length);
      return learnClass(group, features, options, confidence, random);
    });
    const data = { names, operators, classes, combination: options.combination, cutOff, taggingSimilarity };
    if (index < phases.length - 1) {
      const phase = new Phase(data, tagset);
      for (const sentence of corpus) sentence.tokens = phase.apply(sentence.tokens);
    }
    return data;
  });
}
