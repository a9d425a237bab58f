import { t } from '@vscode/l10n';
import { argMaxAll, normalised } from '../../base/collections';
import { InputError } from '../../base/errors';
import { seededRandom } from '../../learners/random';
import type { Constraints, TrainingSentence, Word } from '../../morphology/word';
import { compileFeatures, compileRules, defaultRules, withImports, type RuleSource } from '../../rules';
import type { Tagset } from '../../tagset/tagset';
import type { Scores, Tagger, TaggerKind, TrainingContext } from '../tagger';
import { tierOf } from '../tiers';
import { defaultPhases } from './ambiguity';
import { defaultOperators } from './operators';
import { options, tuningOf, type Options, type Tuning } from './options';
import { Phase, type PhaseData } from './phase';
import { searchTunings } from './search';
import { FirstPass, type Token } from './token';
import { trainPhases, type Plan } from './training';

interface TakipiData {
  readonly rules: RuleSource | undefined;
  readonly phases: readonly PhaseData[];
  readonly several: boolean;
}

/** The share of the progress bar that a search takes. */
const SEARCH_SHARE = 0.8;

class Takipi implements Tagger {
  readonly survivors: Tagger['survivors'];
  private readonly firstPass: FirstPass;
  private readonly phases: readonly Phase[];

  constructor({ rules, phases, several }: TakipiData, tagset: Tagset) {
    this.firstPass = new FirstPass(rules && compileRules(rules, tagset), tagset);
    this.phases = phases.map((phase) => new Phase(phase, tagset));
    this.survivors = several ? argMaxAll : undefined;
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const tokens = this.phases.reduce(
      (before, phase) => phase.apply(before),
      this.firstPass.tokensOf(words, constraints),
    );
    return tokens.map((token) => (this.survivors ? this.withTies(token) : token.probabilities()));
  }

  /** The token's probabilities, with the visible candidates that no phase tells from the best raised to its level. */
  private withTies(token: Token): number[] {
    const scores = token.probabilities();
    const best = Math.max(...scores);
    const tied = token.tags.filter((tag) =>
      this.phases.every(({ packaging }) => packaging.packageOf(tag) === packaging.packageOf(token.likeliest)),
    );
    return normalised(
      token.word.candidates.map(({ tag }, index) => (tied.includes(tag) ? best : scores[index])),
    );
  }
}

/** Checks the user's files and phases before any work is spent on them. */
function planOf(settings: Options, { tagset, rules, read, note }: TrainingContext): Plan {
  const own =
    settings.operators === undefined ? undefined : withImports(read(settings.operators), settings.operators);
  if (own) {
    const { operators, patterns, warnings } = compileFeatures(own, tagset);
    if (operators.length + patterns.length === 0)
      throw new InputError([t('{0} defines no operators.', own.name), ...warnings].join('\n'));
    for (const warning of warnings) note(warning);
  }
  const phases = (settings.phases ?? defaultPhases(tagset)).map((names) => {
    tierOf(names, tagset);
    return { names, operators: own ?? defaultOperators(tagset, names) };
  });
  for (const warning of rules ? compileRules(rules, tagset).warnings : []) note(warning);
  return { rules: rules ?? defaultRules(tagset), phases, options: settings };
}

/** Piasecki's "Polish tagger TaKIPI: rule based construction and optimisation" (2007). */
export const takipi: TaggerKind<Options, TakipiData> = {
  name: 'takipi',
  description: () => t('Written rules, then decision trees, as TaKIPI'),
  splitsTags: true,
  options,
  fileOptions: ['operators'],
  cost: 1,

  train(sentences, settings, context) {
    const plan = planOf(settings, context);
    const { search, several } = settings;
    const learn = (
      corpus: readonly TrainingSentence[],
      tunings: readonly Tuning[],
      changes: Partial<TrainingContext>,
    ): TakipiData => ({
      rules: plan.rules,
      phases: trainPhases(corpus, plan, tunings, { ...context, ...changes }),
      several,
    });
    const given = plan.phases.map((_, phase) => tuningOf(settings, phase));
    if (!search) return learn(sentences, given, {});

    // Specimens share a seed, so that they differ by their settings alone.
    const seed = Math.floor(context.random() * 2 ** 30);
    const specimen = (corpus: readonly TrainingSentence[], tunings: readonly Tuning[]): Tagger =>
      new Takipi(
        learn(corpus, tunings, { random: seededRandom(seed), progress: () => undefined }),
        context.tagset,
      );
    const progress = (done: number): void => context.progress(SEARCH_SHARE * done);
    const found = searchTunings(sentences, given, specimen, search, { ...context, progress });
    return learn(sentences, found, {
      progress: (done) => context.progress(SEARCH_SHARE + (1 - SEARCH_SHARE) * done),
    });
  },

  load: (data, tagset) => new Takipi(data, tagset),
};
