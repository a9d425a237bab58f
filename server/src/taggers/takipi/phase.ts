import { getOrAdd } from '../../base/collections';
import { classify, type Classifier, type Row } from '../../learners/classifiers';
import { geometricMean, mean, product, winner } from '../../learners/combine';
import {
  compileFeatures,
  RuleSentence,
  type Features,
  type Operator,
  type RuleSource,
  type TimeLimit,
} from '../../rules';
import type { Tagset } from '../../tagset/tagset';
import { NO_VALUE, Packaging, similarClasses, type AmbiguityClass } from './ambiguity';
import type { Options } from './options';
import { Token } from './token';

/** What was learned for one ambiguity class. */
export interface ClassData {
  readonly ambiguity: AmbiguityClass;
  /** [label] */
  readonly packages: readonly number[];
  /** [label] its share of the examples. */
  readonly shares: readonly number[];
  readonly classifiers: readonly Classifier[];
}

export interface PhaseData {
  readonly names: readonly string[];
  readonly operators: RuleSource;
  /** The last has no values, and serves the tokens whose class no other includes. */
  readonly classes: readonly ClassData[];
  readonly combination: Options['combination'];
  readonly cutOff: number;
  readonly taggingSimilarity: number;
}

const COMBINATIONS = { product, winner, mean, 'geometric-mean': geometricMean };
/** A package that a class has no examples of gets this much of an even share. */
const UNSEEN = 0.3;
/** The power of a package's frequency that is divided out, for a form with reliable unigram probabilities. */
const OVERLAP = 0.5;
/** At this many training tokens, a form's unigram probabilities count as half reliable. */
const HALF_CONFIDENT_COUNT = 2;

/** The indices of the classes that serve a token: the similar ones, or else the last. */
export function servingClasses(
  own: AmbiguityClass,
  classes: readonly AmbiguityClass[],
  level: number,
): number[] {
  const similar = similarClasses(own, classes, level);
  return similar.length > 0 ? similar : [classes.length - 1];
}

/** Computes the features of a token for one phase. */
export class PhaseFeatures {
  readonly packaging: Packaging;
  /** Rows must be read within this. */
  readonly limit: TimeLimit;
  private readonly compiled: Features;

  constructor(names: readonly string[], operators: RuleSource, tagset: Tagset) {
    this.packaging = new Packaging(names, tagset);
    this.compiled = compileFeatures(operators, tagset);
    this.limit = this.compiled.limit;
  }

  /** The operators that the file lists for this class, or else all its named ones. */
  operatorsOf(ambiguity: AmbiguityClass): readonly Operator[] {
    const key = (values: AmbiguityClass): string => values.filter((value) => value !== NO_VALUE).join();
    const { patterns, operators } = this.compiled;
    return (
      patterns.find(({ ambiguityClass }) => key(ambiguityClass) === key(ambiguity))?.operators ?? operators
    );
  }

  /** Each operator is evaluated when first asked for. One more feature is the package that leads so far. */
  row(operators: readonly Operator[], sentence: RuleSentence, at: number, token: Token): Row {
    const symbols = new Array<number>(operators.length + 1).fill(-1);
    symbols[operators.length] = this.packaging.packageOf(token.likeliest) & 0x3fffffff;
    return (feature) =>
      symbols[feature] < 0
        ? (symbols[feature] = operators[feature].evaluate(sentence, at))
        : symbols[feature];
  }
}

/** Step 4 of the paper: classifiers update the probabilities of packages, and the cut-off eliminates some. */
export class Phase {
  readonly packaging: Packaging;
  private readonly features: PhaseFeatures;
  /** [class] */
  private readonly operators: readonly (readonly Operator[])[];
  private readonly ambiguities: readonly AmbiguityClass[];
  private readonly serving = new WeakMap<AmbiguityClass, readonly number[]>();

  constructor(
    private readonly data: PhaseData,
    private readonly tagset: Tagset,
  ) {
    this.features = new PhaseFeatures(data.names, data.operators, tagset);
    this.packaging = this.features.packaging;
    this.ambiguities = data.classes.map(({ ambiguity }) => ambiguity);
    this.operators = this.ambiguities.map((ambiguity) => this.features.operatorsOf(ambiguity));
  }

  /** Each token is classified in the context that the previous phase left, as in training. */
  apply(tokens: readonly Token[]): Token[] {
    const { classes, taggingSimilarity } = this.data;
    const sentence = new RuleSentence(tokens, this.tagset);
    return this.features.limit.map(tokens, (token, at) => {
      const own = this.packaging.ambiguityOf(token.tags);
      if (!own) return token;
      const serving = getOrAdd(this.serving, own, () =>
        servingClasses(own, this.ambiguities, taggingSimilarity),
      );
      const packages = token.word.candidates.map(({ tag }) => this.packaging.packageOf(tag));
      const byClass = serving.map((index) => {
        const row = this.features.row(this.operators[index], sentence, at, token);
        return this.factors(classes[index], row, token, packages);
      });
      return this.updated(token, packages, byClass.length > 1 ? geometricMean(byClass) : byClass[0]);
    });
  }

  /** [candidate] what one class's classifiers multiply its probability by. */
  private factors(
    { classifiers, packages: labels, shares }: ClassData,
    row: Row,
    { word }: Token,
    packages: readonly number[],
  ): number[] {
    if (classifiers.length === 0) return packages.map(() => 1);
    const outputs = classifiers.map((classifier) => classify(classifier, row));
    const combined = outputs.length > 1 ? COMBINATIONS[this.data.combination](outputs) : outputs[0];
    // The unigram probabilities of a form that training saw already say how common each package is.
    const overlap = OVERLAP * (word.unknown ? 1 : word.count / (word.count + HALF_CONFIDENT_COUNT));
    const factors = combined.map(
      (probability, label) => probability / (shares[label] * labels.length) ** overlap,
    );
    return packages.map((own) => factors[labels.indexOf(own)] ?? UNSEEN / labels.length);
  }

  private updated(
    { word, weights: before, alive }: Token,
    packages: readonly number[],
    factors: readonly number[],
  ): Token {
    const weights = before.map((weight, index) => weight * factors[index]);
    // A package's probability is gathered at its first candidate.
    const totals = weights.map(() => 0);
    const firsts = packages.map((own) => packages.indexOf(own));
    for (let index = 0; index < weights.length; index++)
      if (alive[index]) totals[firsts[index]] += weights[index];
    const least = this.data.cutOff * Math.max(...totals);
    const left = alive.map((was, index) => was && totals[firsts[index]] >= least);
    return new Token(word, weights, left);
  }
}
