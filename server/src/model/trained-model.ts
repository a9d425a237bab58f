import { keysOf } from '../base/packed-table';
import { LearnedColumns } from '../columns/learned';
import { rulesFor } from '../columns/mapper';
import { hasEdges, ruledOut } from '../corpus/lattice-paths';
import { isDecided, type Token } from '../corpus/token';
import { windowsOf } from '../corpus/windows';
import { pointAt } from '../metrics/reliability';
import { sharpen } from '../metrics/temperature';
import { Analyser } from '../morphology/analyser';
import type { Dictionary, ParsedReading } from '../morphology/dictionary';
import { openTables } from '../morphology/merging';
import {
  chosenReadings,
  hasOwnList,
  isAnalysed,
  survivingReadings,
  validReadings,
} from '../morphology/own-list';
import { withAccentedClitic } from '../morphology/polish/clitics';
import { firstWordIndex, spell } from '../morphology/spelling';
import { TagSequence } from '../morphology/tag-sequence';
import { matching, withCandidates, type Word } from '../morphology/word';
import { taggerNamed } from '../taggers';
import { splitByAttributes } from '../taggers/attribute-split';
import type { AttributeGroups } from '../taggers/attribute-split/groups';
import type { Tagger, TaggerKind } from '../taggers/tagger';
import type { Tagset } from '../tagset/tagset';
import { voterNamed } from '../voters';
import { VoterComparison } from '../voters/comparison';
import { Ensemble, SINGLE_MEMBER } from '../voters/ensemble';
import { tuningTable } from '../voters/tuning-table';
import type { MemberScores } from '../voters/voter';
import { leavingEachOut } from './conditioning';
import { suitingGiven } from './given';
import type { ModelInfo } from './info';
import type { Model } from './model';
import type { ModelData } from './model-data';
import {
  equallyLikely,
  listedPrediction,
  WordPrediction,
  type Prediction,
  type PredictionMode,
} from './prediction';
import { Segmentations } from './segmentations';
import { themeFinder } from './themes';
import { besideOwnList, readingWith } from './unlisted';

/** How many tokens on each side go with one that lies off the best path. */
const DETOUR_CONTEXT = 6;
const VOCABULARY_WORDS = 5000;

const usesChoices = (mode: PredictionMode): boolean => mode === 'review' || mode === 'complete';

export class TrainedModel implements Model {
  readonly info: ModelInfo;
  readonly forTheme: Model['forTheme'];
  readonly columns: Model['columns'];
  readonly vocabulary: Model['vocabulary'];
  readonly segmenter: Model['segmenter'];
  private readonly analyser: Analyser;
  private readonly ensemble: Ensemble;
  private readonly comparison: VoterComparison | undefined;
  private readonly calibration: ModelData['calibration'];
  private readonly survivors: Tagger['survivors'];
  private readonly sequence: TagSequence;

  constructor(
    { info, morphology, taggers, voter, tuning, themes = [], calibration, columns, segmenter }: ModelData,
    readonly tagset: Tagset,
    dictionary: Dictionary,
  ) {
    this.info = info;
    this.segmenter = segmenter;
    this.calibration = calibration;
    let learned: LearnedColumns | undefined;
    const rules = rulesFor(tagset);
    this.columns = columns
      ? (context) => (learned ??= new LearnedColumns(columns, rules)).mapper(context)
      : rules;
    this.analyser = new Analyser(tagset, dictionary, openTables(morphology));
    this.vocabulary = {
      words: () => keysOf(morphology.lexicon, VOCABULARY_WORDS),
      // A word that is known only with diacritics that it lacks is no sign of the language.
      knows: (word) => this.knows(word) && this.analyser.word(word, false).lower === spell(word, false).lower,
    };
    this.sequence = new TagSequence(morphology.bigrams, tagset);
    const members = info.taggers.map((name, index) =>
      memberKind(name, info.attributeGroups).load(taggers[index], tagset),
    );
    this.survivors = members.length === 1 ? members[0].survivors?.bind(members[0]) : undefined;
    const context = { tagset, seed: info.seed, table: tuning ?? tuningTable([], members.length) };
    const vote = info.voter ? voterNamed(info.voter).load(voter, context) : SINGLE_MEMBER;
    this.ensemble = new Ensemble(members, vote);
    this.comparison = info.voter ? new VoterComparison({ name: info.voter, vote }, context) : undefined;
    this.forTheme = themeFinder(
      info.themes ?? [],
      (index) => new TrainedModel(themes[index], tagset, dictionary),
    );
  }

  threshold(precision = this.info.precision): number {
    return pointAt(this.calibration.curve, precision).threshold;
  }

  readingsOf(form: string, initial = false): ParsedReading[] {
    return this.analyser
      .word(form, initial)
      .candidates.flatMap(({ tag, lemmas }) => lemmas.map(({ lemma }) => ({ lemma, tag })));
  }

  likeliest(form: string, initial: boolean): ParsedReading {
    const [{ tag, lemmas }] = this.analyser.word(form, initial, true).candidates;
    return { lemma: lemmas[0].lemma, tag };
  }

  knows(form: string): boolean {
    return !this.analyser.word(form, false, true).unknown;
  }

  timesSeen(form: string): number {
    return this.analyser.word(form, false).count;
  }

  bestPath(tokens: readonly Token[]): number[] {
    return hasEdges(tokens) ? this.segmentations(tokens, 'forms').pathOnwards() : [...tokens.keys()];
  }

  predict(tokens: readonly Token[], mode: PredictionMode, isWindow = false): Prediction[] {
    const windows = isWindow ? [] : windowsOf(tokens);
    if (windows.length > 1) {
      return windows.flatMap(({ from, to, contextFrom, contextTo }) =>
        this.predict(tokens.slice(contextFrom, contextTo), mode, true).slice(
          from - contextFrom,
          to - contextFrom,
        ),
      );
    }
    return hasEdges(tokens) ? this.predictLattice(tokens, mode) : this.predictPath(tokens, mode);
  }

  private wordsOf(
    tokens: readonly Token[],
    mode: PredictionMode,
    chosen?: readonly (readonly ParsedReading[])[],
  ): Word[] {
    const first = firstWordIndex(tokens);
    const areListed = mode !== 'forms' && this.info.readingLists && isAnalysed(tokens, this.tagset);
    return tokens.map((token, index) => {
      const mayBeClitic = !token.spaceBefore && index > 0 && this.info.dictionary === 'polish';
      const form = mayBeClitic ? withAccentedClitic(tokens[index - 1].form, token.form) : token.form;
      const word = this.analyser.word(form, index === first);
      if (mode === 'forms') return word;
      if (token.readings.length === 0)
        return mode === 'retag' ? word : suitingGiven(word, tokens, index, this.analyser, this.columns);
      const listed =
        areListed || hasOwnList(token, this.tagset) ? validReadings(token.readings, this.tagset) : [];
      if (listed.length === 0) return this.analyser.withSupplied(word, chosen?.[index] ?? []);
      const whole = this.withList(word, listed);
      const surviving = usesChoices(mode) ? survivingReadings(token, this.tagset) : [];
      return surviving.length > 0
        ? withCandidates(whole, this.withList(word, surviving).candidates, false)
        : whole;
    });
  }

  private withList(word: Word, readings: readonly ParsedReading[]): Word {
    return this.info.readingLists
      ? this.analyser.fromList(word, readings)
      : this.analyser.withOwnList(word, readings);
  }

  private predictPath(tokens: readonly Token[], mode: PredictionMode): Prediction[] {
    const chosen =
      usesChoices(mode) && tokens.some(isDecided)
        ? tokens.map((token) => chosenReadings(token, this.tagset))
        : undefined;
    const words = this.wordsOf(tokens, mode, chosen);
    const constraints = chosen && words.map((word, index) => matching(word, chosen[index]));
    const memberScores = this.ensemble.scoreMembers(words, (member) =>
      mode === 'review' && constraints
        ? leavingEachOut((some, fixed) => member.score(some, fixed), words, constraints, member.costly)
        : member.score(words, constraints),
    );
    return words.map((word, index) =>
      mode === 'complete' && chosen?.[index].length
        ? listedPrediction(equallyLikely(chosen[index]), { unknown: word.unknown, votes: [] })
        : this.prediction(word, memberScores[index], mode === 'forms' ? undefined : tokens[index]),
    );
  }

  private segmentations(
    tokens: readonly Token[],
    mode: PredictionMode,
    excluded?: readonly boolean[],
  ): Segmentations {
    return new Segmentations(
      tokens.flatMap(({ edge }) => edge ?? []),
      this.wordsOf(tokens, mode),
      this.sequence,
      excluded,
    );
  }

  /** The best path is predicted as a sentence, and each other token in the likeliest context that includes it. */
  private predictLattice(tokens: readonly Token[], mode: PredictionMode): Prediction[] {
    const excluded = usesChoices(mode) ? ruledOut(tokens) : [];
    const free = this.segmentations(tokens, mode);
    const given = excluded.includes(true) ? this.segmentations(tokens, mode, excluded) : free;
    const predictAlong = (path: readonly number[]): Prediction[] =>
      this.predictPath(
        path.map((index) => tokens[index]),
        mode,
      );
    const bestPath = given.pathOnwards();
    const onBest = new Map(predictAlong(bestPath).map((prediction, step) => [bestPath[step], prediction]));
    const predictDetour = (index: number): Prediction => {
      const before = given.pathUpTo(index, DETOUR_CONTEXT);
      return predictAlong([...before, index, ...given.pathOnwards(index, DETOUR_CONTEXT)])[before.length];
    };
    return tokens.map((token, index) => {
      const { readings, best, confidence, unknown, votes, unlisted } =
        onBest.get(index) ?? predictDetour(index);
      // As with tags, what a choice has settled is predicted as if it were still open.
      const probability = (excluded[index] || isDecided(token) ? free : given).probabilities[index];
      const segmentation = { probability, onBestPath: onBest.has(index) };
      return { readings, best, confidence, unknown, votes, unlisted, segmentation };
    });
  }

  /** `token` is given where its own list counts. */
  private prediction(word: Word, memberScores: MemberScores, token: Token | undefined): Prediction {
    const vote = this.ensemble.vote(memberScores, word);
    const power = word.unknown ? this.calibration.unknown : this.calibration.known;
    const options = vote.unlisted
      ? this.analyser.withSupplied(word, [readingWith(vote.unlisted, word)])
      : word;
    const prediction = new WordPrediction(
      options,
      sharpen(vote.probabilities, power),
      memberScores,
      this.info.taggers,
    );
    const { comparison } = this;
    if (comparison) {
      const staysOut = vote.unlisted && token && hasOwnList(token, this.tagset);
      return Object.assign(staysOut ? besideOwnList(prediction, vote.unlisted) : prediction, {
        voterChoices: () => comparison.choices(memberScores, word),
      });
    }
    if (!this.survivors) return prediction;
    const tags = this.survivors(memberScores[0])
      .map((candidate) => word.candidates[candidate].tag)
      .filter((tag) => tag !== prediction.best.tag);
    return Object.assign(prediction, {
      alsoChosen: tags.flatMap((tag) => prediction.readings.find((reading) => reading.tag === tag) ?? []),
    });
  }
}

export function memberKind(name: string, groups: AttributeGroups | undefined): TaggerKind {
  return groups ? splitByAttributes(taggerNamed(name), groups) : taggerNamed(name);
}
