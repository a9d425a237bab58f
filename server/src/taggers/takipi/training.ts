import { addTo, getOrAdd } from '../../base/collections';
import type { TextFile } from '../../base/text-file';
import { Examples, learners } from '../../learners/classifiers';
import { smoothed } from '../../learners/classifiers/classifier';
import { shuffled, type Random } from '../../learners/random';
import { withCandidates, type TrainingSentence } from '../../morphology/word';
import { compileRules, RuleSentence } from '../../rules';
import type { Tag, Tagset } from '../../tagset/tagset';
import type { TrainingContext } from '../tagger';
import type { AmbiguityClass } from './ambiguity';
import type { Options, Tuning } from './options';
import { Observer, Phase, servingClasses, type ClassData, type PhaseData } from './phase';
import { Opening, type Token } from './token';

export interface PhasePlan {
  readonly names: readonly string[];
  readonly operators: TextFile;
}

export interface Plan {
  readonly rules: TextFile | undefined;
  readonly phases: readonly PhasePlan[];
  readonly options: Options;
}

interface Passage {
  tokens: readonly Token[];
  /** [token] */
  readonly gold: readonly (readonly Tag[])[];
}

interface Lesson {
  readonly sentence: RuleSentence;
  readonly at: number;
  readonly token: Token;
  /** The right package. */
  readonly answer: number;
}

interface Group {
  readonly ambiguity: AmbiguityClass;
  readonly lessons: Lesson[];
}

/** The tokens that are ambiguous in a phase and still have a right package, by their ambiguity class. */
function gatherLessons(passages: readonly Passage[], { packaging }: Observer, tagset: Tagset): Group[] {
  const groups = new Map<string, Group>();
  for (const { tokens, gold } of passages) {
    const sentence = new RuleSentence(tokens, tagset);
    for (const [at, token] of tokens.entries()) {
      const ambiguity = packaging.ambiguityOf(token.tags);
      if (!ambiguity) continue;
      for (const answer of new Set(gold[at].map((tag) => packaging.packageOf(tag)))) {
        if (
          !token.word.candidates.some(
            ({ tag }, index) => token.alive[index] && packaging.packageOf(tag) === answer,
          )
        )
          continue;
        getOrAdd(groups, ambiguity.join(), () => ({ ambiguity, lessons: [] })).lessons.push({
          sentence,
          at,
          token,
          answer,
        });
      }
    }
  }
  return [...groups.values()];
}

/** The supported classes, each with its own lessons and those of the classes that it stands in for. */
function shareLessons(groups: readonly Group[], support: number, level: number): Group[] {
  const supported = [
    ...groups.filter(({ lessons }) => lessons.length >= support).map(({ ambiguity }) => ambiguity),
    [],
  ];
  const shared = supported.map((ambiguity): Group => ({ ambiguity, lessons: [] }));
  for (const { ambiguity, lessons } of groups)
    for (const index of servingClasses(ambiguity, supported, level))
      for (const lesson of lessons) shared[index].lessons.push(lesson);
  return shared;
}

function learnClass(
  { ambiguity, lessons }: Group,
  observer: Observer,
  options: Options,
  confidence: number,
  random: Random,
): ClassData {
  const sample =
    lessons.length > options.maxExamples ? shuffled(lessons, random).slice(0, options.maxExamples) : lessons;
  const counts = new Map<number, number>();
  for (const { answer } of sample) addTo(counts, answer);
  const packages = [...counts.keys()];
  if (packages.length === 0) return { ambiguity, packages, shares: [], classifiers: [] };

  const operators = observer.operatorsOf(ambiguity);
  const features = Int32Array.from({ length: operators.length + 1 }, (_, feature) => feature);
  const rows = sample.map(({ sentence, at, token }) =>
    features.map(observer.row(operators, sentence, at, token)),
  );
  const examples = new Examples(
    rows,
    sample.map(({ answer }) => packages.indexOf(answer)),
    packages.length,
  );
  const classifiers = options.classifiers.map((name) => learners[name](examples, { confidence, random }));
  return { ambiguity, packages, shares: smoothed([...counts.values()], 1), classifiers };
}

function passageOf({ words, gold, supplied }: TrainingSentence, opening: Opening): Passage {
  // A tag that was added to the candidates would give the answer away.
  const honest = words.map((word, at) =>
    supplied[at] ? withCandidates(word, word.ambiguityClass, word.unknown) : word,
  );
  return {
    tokens: opening.tokensOf(honest),
    gold: words.map(({ candidates }, at) =>
      candidates.filter((_, index) => gold[at]?.[index]).map(({ tag }) => tag),
    ),
  };
}

/** Each phase learns from what the phases before it really make of the corpus. */
export function trainPhases(
  sentences: readonly TrainingSentence[],
  { rules, phases, options }: Plan,
  tunings: readonly Tuning[],
  { tagset, random, progress }: TrainingContext,
): PhaseData[] {
  const opening = new Opening(rules && compileRules(rules, tagset), tagset);
  const passages = sentences.map((sentence) => passageOf(sentence, opening));
  return phases.map(({ names, operators }, index) => {
    const { cutOff, learningSimilarity, taggingSimilarity, confidence } = tunings[index];
    const observer = new Observer(names, operators, tagset);
    const groups = shareLessons(
      gatherLessons(passages, observer, tagset),
      options.support,
      learningSimilarity,
    );
    const classes = groups.map((group, done) => {
      progress((index + done / groups.length) / phases.length);
      return learnClass(group, observer, options, confidence, random);
    });
    const data = { names, operators, classes, combination: options.combination, cutOff, taggingSimilarity };
    if (index < phases.length - 1) {
      const phase = new Phase(data, tagset);
      for (const passage of passages) passage.tokens = phase.apply(passage.tokens);
    }
    return data;
  });
}
