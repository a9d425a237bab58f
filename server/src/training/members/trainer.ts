import { t } from '@vscode/l10n';
import { hashText } from '../../base/hash';
import { packTable } from '../../base/packed-table';
import { readTextFile } from '../../base/text-file';
import { seededRandom } from '../../learners/random';
import { memberKind } from '../../model/trained-model';
import { Analyser } from '../../morphology/analyser';
import { openDictionaries } from '../../morphology/dictionaries';
import type { Dictionary } from '../../morphology/dictionary';
import { addTables, openTables, type PackedMorphology } from '../../morphology/merging';
import { reanalyse, wordsOf, type GoldSentence, type LearnedMorphology } from '../../morphology/reanalysis';
import type { TrainingSentence, Word } from '../../morphology/word';
import type { TaggerKind, TrainingContext } from '../../taggers/tagger';
import type { Tagset } from '../../tagset/tagset';
import { leastHeldOut } from '../continuation/base';
import { holdOut } from '../held-out';
import { scoreTable, type ScoreTable } from './score-table';
import { tuningFold, type Fold, type MemberTask, type Workload } from './workload';

export interface MemberOutput {
  /** The member's scores on the sentences that the task left out. */
  readonly scores: ScoreTable;
  /** The trained part, if the task was for one part of a tagger. */
  readonly part?: unknown;
  /** Missing for a fold, whose tagger is thrown away. */
  readonly finished?: {
    readonly tagger: unknown;
    /** Learned from this corpus alone, without a base model's counts. */
    readonly morphology: PackedMorphology;
    readonly notes: readonly string[];
  };
}

/** What the members that learn from the same sentences have in common. */
interface PreparedFold {
  readonly fold: number | undefined;
  readonly morphology: LearnedMorphology;
  readonly sentences: readonly TrainingSentence[];
  readonly unseen: readonly (readonly Word[])[];
}

/** Finding the candidates takes this long, beside training `crf`. */
const REANALYSIS_COST = 0.4;

/** Does the tasks of one workload, one at a time. */
export class MemberTrainer {
  private dictionary: Dictionary | undefined;
  private prepared: PreparedFold | undefined;

  constructor(
    private readonly workload: Omit<Workload, 'corpus' | 'tagset'>,
    private readonly tagset: Tagset,
    private readonly corpus: readonly GoldSentence[],
  ) {}

  async run(
    { name, options, fold, part, trainedParts }: MemberTask,
    progress: (fraction: number) => void,
  ): Promise<MemberOutput> {
    const { tagset } = this;
    const { dictionaries, rules, attributeGroups, seed } = this.workload;
    const kind = memberKind(name, attributeGroups);
    this.dictionary ??= openDictionaries(dictionaries.builtin, dictionaries.added, tagset);
    if (this.prepared?.fold !== fold?.index) this.prepared = undefined;
    const preparing = this.prepared ? 0 : REANALYSIS_COST / (REANALYSIS_COST + kind.cost);
    this.prepared ??= this.prepare(fold, this.dictionary, (fraction) => progress(fraction * preparing));
    const { morphology, sentences, unseen } = this.prepared;

    // Lets go of what the tagger before has cached.
    for (const words of [...sentences.map((sentence) => sentence.words), ...unseen])
      for (const word of words) word.memo = undefined;
    const notes: string[] = [];
    const context: TrainingContext = {
      tagset,
      part,
      // Each has its own stream, so that a tagger comes out the same in any company.
      random: seededRandom(seed ^ hashText(name)),
      rules,
      read: readTextFile,
      note: (text) => notes.push(`${name}: ${text}`),
      progress: (fraction) => progress(preparing + fraction * (1 - preparing)),
    };
    const tagger = trainedParts
      ? kind.parts?.join(trainedParts)
      : this.learn(kind, sentences, options, context);
    const scores = scoreTable(part === undefined ? unseen : [], kind.load(tagger, tagset));
    if (part !== undefined) return { scores, part: tagger };
    if (fold) return { scores };
    const packed = {
      lexicon: packTable(morphology.lexicon),
      lemmaCounts: packTable(morphology.lemmaCounts),
      guesser: packTable(morphology.guesser),
    };
    return { scores, finished: { tagger, morphology: packed, notes } };
  }

  private learn(
    kind: TaggerKind,
    sentences: readonly TrainingSentence[],
    options: unknown,
    context: TrainingContext,
  ): unknown {
    if (!this.workload.base) return kind.train(sentences, options, context);
    const { info, taggers } = this.workload.base;
    const data = taggers[info.taggers.indexOf(kind.name)];
    if (kind.resume)
      return kind.resume(data, sentences, options, { ...context, learnedTokens: info.trainedOn.tokens });
    context.note(t('This tagger cannot go on learning, so it is kept as it was.'));
    return data;
  }

  private prepare(
    fold: Fold | undefined,
    dictionary: Dictionary,
    progress: (fraction: number) => void,
  ): PreparedFold {
    const { base } = this.workload;
    const tables = base && openTables(base.morphology);
    const { training, heldOut } = holdOut(this.corpus, leastHeldOut(base));
    const { kept, left } = fold ? tuningFold(training, fold) : { kept: training, left: heldOut };
    const { morphology, sentences } = reanalyse(kept, this.tagset, dictionary, progress, tables);
    const analyser = new Analyser(this.tagset, dictionary, addTables(tables, morphology));
    const unseen = left.map((sentence) => wordsOf(sentence, analyser));
    return { fold: fold?.index, morphology, sentences, unseen };
  }
}
