import { getOrAdd } from '../base/collections';
import type { Columns } from '../corpus/token';
import type { Tagset } from '../tagset/tagset';
import { Analyser, type MorphologyTables } from './analyser';
import type { ParsedReading, Dictionary } from './dictionary';
import type { GuesserNode } from './guesser';
import { GuesserTrainer } from './guesser-training';
import {
  learnLemmaCounts,
  learnLexicon,
  type LemmaCounts,
  type LexiconEntry,
  type Observation,
} from './lexicon';
import { addTables } from './merging';
import { firstWordIndex, spell, variantsOf } from './spelling';
import { matching, type TrainingSentence, type Word } from './word';

/** What training keeps of a token. */
export interface GoldToken {
  readonly form: string;
  readonly chosen: readonly ParsedReading[];
  /** All its readings, where an analyser has listed them. */
  readonly listed?: readonly ParsedReading[];
  /** Those that are left, where some were rejected and none is chosen. */
  readonly surviving?: readonly ParsedReading[];
  readonly columns?: Columns;
  /** The lemma as the file has it, for scoring. */
  readonly written?: string;
}

export type GoldSentence = readonly GoldToken[];

export interface LearnedMorphology {
  readonly lexicon: ReadonlyMap<string, readonly LexiconEntry[]>;
  readonly lemmaCounts: ReadonlyMap<string, LemmaCounts>;
  readonly guesser: ReadonlyMap<string, GuesserNode>;
}

const FOLDS = 10;

interface FoldedObservation extends Observation {
  count: number;
  /** [fold] the count within that fold. */
  readonly counts: number[];
}

/**
 * Learns morphology from a corpus, and gives that corpus the candidates that it would get as new text
 * (Radziszewski 2013, section 3.3). Each tenth is analysed with what the other nine teach. Otherwise
 * the lexicon would hold every token's own answer, and taggers would learn to trust it blindly.
 * `base` holds the tables of an earlier model. Every tenth uses them, but they are not in the result.
 */
export function reanalyse(
  corpus: readonly GoldSentence[],
  tagset: Tagset,
  dictionary: Dictionary,
  progress: (fraction: number) => void,
  base?: MorphologyTables,
): { morphology: LearnedMorphology; sentences: TrainingSentence[] } {
  const entries = new Map<string, readonly ParsedReading[]>();
  const remembered: Dictionary = Object.assign((form: string) => getOrAdd(entries, form, dictionary), {
    accented: dictionary.accented,
  });
  const startOf = (fold: number): number => Math.floor((fold * corpus.length) / FOLDS);
  // Each fold is a run of sentences, so that a name repeated within one text is as new as it would be in use.
  const folds = Array.from({ length: FOLDS }, (_, fold) => corpus.slice(startOf(fold), startOf(fold + 1)));
  const trainer = new GuesserTrainer();
  const examples = countObservations(folds).map((observation) => ({
    observation,
    tag: observation.tag,
    contributions: trainer.contributionsOf(observation, variantsOf(observation.spelling).flatMap(remembered)),
  }));

  function learnWithout(fold: number | undefined): LearnedMorphology {
    const countOf = ({ count, counts }: FoldedObservation): number =>
      count - (fold === undefined ? 0 : counts[fold]);
    const kept = examples.filter(({ observation }) => countOf(observation) > 0);
    const observations = kept.map(({ observation }) => ({
      spelling: observation.spelling,
      lemma: observation.lemma,
      tag: observation.tag,
      count: countOf(observation),
    }));
    return {
      lexicon: learnLexicon(observations),
      lemmaCounts: learnLemmaCounts(observations),
      guesser: trainer.learn(kept),
    };
  }

  const morphology = learnWithout(undefined);
  const sentences = folds.flatMap((foldSentences, fold) => {
    progress((fold + 1) / (FOLDS + 1));
    const others = learnWithout(fold);
    // In a tiny corpus one fold may hold every choice, and leave nothing to guess from.
    const guesser = base || others.guesser.has('') ? others.guesser : morphology.guesser;
    const analyser = new Analyser(tagset, remembered, addTables(base, { ...others, guesser }));
    return foldSentences.flatMap((sentence) => [
      // The model must also serve text that comes with no lists.
      ...(sentence.some(({ chosen }) => chosen.length > 0) ? [trainingSentence(sentence, analyser)] : []),
      ...(hasLists(sentence) ? [listedSentence(sentence, analyser)] : []),
    ]);
  });
  return { morphology, sentences };
}

function countObservations(folds: readonly (readonly GoldSentence[])[]): FoldedObservation[] {
  const observations = new Map<string, FoldedObservation>();
  for (const [fold, sentences] of folds.entries()) {
    for (const sentence of sentences) {
      const first = firstWordIndex(sentence);
      for (const [index, { form, chosen }] of sentence.entries()) {
        const spelling = spell(form, index === first);
        for (const { lemma, tag } of chosen) {
          const key = `${spelling.casing} ${tag.id} ${spelling.lower}\0${lemma}`;
          const observation = getOrAdd(observations, key, () => ({
            spelling,
            lemma,
            tag,
            count: 0,
            counts: folds.map(() => 0),
          }));
          observation.count++;
          observation.counts[fold]++;
        }
      }
    }
  }
  return [...observations.values()];
}

function trainingSentence(sentence: GoldSentence, analyser: Analyser): TrainingSentence {
  const first = firstWordIndex(sentence);
  const supplied = sentence.map(() => false);
  const words = sentence.map(({ form, chosen }, index) => {
    const word = analyser.word(form, index === first);
    if (matching(word, chosen)?.includes(true) ?? true) return word;
    // The analyser could never recover this reading, so the token counts as an unknown word.
    const unknown = word.unknown ? word : analyser.asUnknown(word);
    supplied[index] = true;
    return analyser.withSupplied(unknown, chosen);
  });
  return { words, gold: words.map((word, index) => matching(word, sentence[index].chosen)), supplied };
}

export function hasLists(sentence: GoldSentence): boolean {
  return sentence.some(({ listed }) => listed !== undefined);
}

/** The words as they are when the sentence is tagged, with whatever lists it has. */
export function wordsOf(sentence: GoldSentence, analyser: Analyser): Word[] {
  const first = firstWordIndex(sentence);
  return sentence.map(({ form, listed }, index) => {
    const word = analyser.word(form, index === first);
    return listed ? analyser.fromList(word, listed) : word;
  });
}

/** Any survivor of a token that is only narrowed down counts as right. */
function listedSentence(sentence: GoldSentence, analyser: Analyser): TrainingSentence {
  const words = wordsOf(sentence, analyser);
  const gold = sentence.map(({ chosen, surviving = chosen }, index) => matching(words[index], surviving));
  return { words, gold, supplied: sentence.map(() => false) };
}
