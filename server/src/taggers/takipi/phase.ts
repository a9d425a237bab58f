import { getOrAdd } from '../../base/collections';
import type { TextFile } from '../../base/text-file';
import { classify, type Classifier, type Row } from '../../learners/classifiers';
import { geometricMean, mean, product, winner } from '../../learners/combine';
import { compileFeatures, RuleSentence, type Features, type Operator } from '../../rules';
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
  readonly operators: TextFile;
  /** The last has no values: it serves the tokens whose class no other includes. */
  readonly classes: readonly ClassData[];
  readonly combination: Options['combination'];
  readonly cutOff: number;
  readonly taggingSimilarity: number;
}

const COMBINATIONS = { product, winner, mean, 'geometric-mean': geometricMean };
/** A package that a class has no examples of gets this much of an even share. */
const UNSEEN = 0.3;
/** The power of a package's frequency that is divided out, for a form whose unigram probabilities are sure. */
const OVERLAP = 0.5;
/** So many sightings of a form make them half sure. */
const HALF_SURE = 2;

/** The indices of the classes that serve a token: the similar ones, or else the last. */
export function servingClasses(
  own: AmbiguityClass,
  classes: readonly AmbiguityClass[],
  level: number,
): number[] {
  const similar = similarClasses(own, classes, level);
  return similar.length > 0 ? similar : [classes.length - 1];
}

/** What one phase sees of a token. */
export class Observer {
  readonly packaging: Packaging;
  private readonly features: Features;

  constructor(names: readonly string[], operators: TextFile, tagset: Tagset) {
    this.packaging = new Packaging(names, tagset);
    this.features = compileFeatures(operators, tagset);
  }

  /** Those that the file lists for this class, or else all that it names. */
  operatorsOf(ambiguity: AmbiguityClass): readonly Operator[] {
    const key = (values: AmbiguityClass): string => values.filter((value) => value !== NO_VALUE).join();
    const { patterns, operators } = this.features;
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
  private readonly observer: Observer;
  /** [class] */
  private readonly operators: readonly (readonly Operator[])[];
  private readonly serving = new WeakMap<AmbiguityClass, readonly number[]>();

  constructor(
    private readonly data: PhaseData,
    private readonly tagset: Tagset,
  ) {
    this.observer = new Observer(data.names, data.operators, tagset);
    this.packaging = this.observer.packaging;
    this.operators = data.classes.map(({ ambiguity }) => this.observer.operatorsOf(ambiguity));
  }

  /** Every token is judged by what the previous phase left, as its examples were. */
  apply(tokens: readonly Token[]): Token[] {
    const { classes, taggingSimilarity } = this.data;
    const sentence = new RuleSentence(tokens, this.tagset);
    return tokens.map((token, at) => {
      const own = this.packaging.ambiguityOf(token.tags);
      if (!own) return token;
      const serving = getOrAdd(this.serving, own, () =>
        servingClasses(
          own,
          classes.map(({ ambiguity }) => ambiguity),
          taggingSimilarity,
        ),
      );
      const packages = token.word.candidates.map(({ tag }) => this.packaging.packageOf(tag));
      const opinions = serving.map((index) =>
        this.factors(
          classes[index],
          this.observer.row(this.operators[index], sentence, at, token),
          token,
          packages,
        ),
      );
      return this.updated(token, packages, opinions.length > 1 ? geometricMean(opinions) : opinions[0]);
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
    const ballots = classifiers.map((classifier) => classify(classifier, row));
    const verdict = ballots.length > 1 ? COMBINATIONS[this.data.combination](ballots) : ballots[0];
    // The unigram probabilities of a form that training saw already say how common each package is.
    const overlap = OVERLAP * (word.unknown ? 1 : word.count / (word.count + HALF_SURE));
    const factors = verdict.map(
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
    return new Token(
      word,
      weights,
      alive.map((was, index) => was && totals[firsts[index]] >= least),
    );
  }
}
