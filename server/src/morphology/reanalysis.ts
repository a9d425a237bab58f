import { getOrAdd } from '../base/collections';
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
  type Sighting,
} from './lexicon';
import { addTables } from './merging';
import { firstWordIndex, spell, variantsOf } from './spelling';
import { matching, type TrainingSentence } from './word';

/** A token of a training corpus: all that is kept of it. */
export interface GoldToken {
  readonly form: string;
  readonly chosen: readonly ParsedReading[];
}

export type GoldSentence = readonly GoldToken[];

export interface LearnedMorphology {
  readonly lexicon: ReadonlyMap<string, readonly LexiconEntry[]>;
  readonly lemmaCounts: ReadonlyMap<string, LemmaCounts>;
  readonly guesser: ReadonlyMap<string, GuesserNode>;
}

const FOLDS = 10;

interface FoldedSighting extends Sighting {
  count: number;
  /** [fold] its part of the count. */
  readonly counts: number[];
}

/**
 * Learns morphology from a corpus, and gives that corpus the candidates that it would get as new text
 * (Radziszewski 2013, section 3.3). Each tenth is analysed with what the other nine teach. Otherwise
 * the lexicon would hold every token's own answer, and taggers would learn to trust it blindly.
 * `base` has what other text taught. It serves every tenth, and is not part of the `morphology` returned.
 */
export function reanalyse(
  corpus: readonly GoldSentence[],
  tagset: Tagset,
  dictionary: Dictionary,
  progress: (fraction: number) => void,
  base?: MorphologyTables,
): { morphology: LearnedMorphology; sentences: TrainingSentence[] } {
  const entries = new Map<string, readonly ParsedReading[]>();
  const remembered: Dictionary = (form) => getOrAdd(entries, form, dictionary);
  // Runs of sentences, so that a name repeated within one text is as new as it would be in use.
  const folds = Array.from({ length: FOLDS }, (_, fold) =>
    corpus.slice(
      Math.floor((fold * corpus.length) / FOLDS),
      Math.floor(((fold + 1) * corpus.length) / FOLDS),
    ),
  );
  const trainer = new GuesserTrainer();
  const examples = countSightings(folds).map((sighting) => ({
    sighting,
    tag: sighting.tag,
    lessons: trainer.lessonsOf(sighting, variantsOf(sighting.spelling).flatMap(remembered)),
  }));

  function learnWithout(fold: number | undefined): LearnedMorphology {
    const countOf = ({ count, counts }: FoldedSighting): number =>
      count - (fold === undefined ? 0 : counts[fold]);
    const kept = examples.filter(({ sighting }) => countOf(sighting) > 0);
    const sightings = kept.map(({ sighting }) => ({
      spelling: sighting.spelling,
      lemma: sighting.lemma,
      tag: sighting.tag,
      count: countOf(sighting),
    }));
    return {
      lexicon: learnLexicon(sightings),
      lemmaCounts: learnLemmaCounts(sightings),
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
    return foldSentences.map((sentence) => trainingSentence(sentence, analyser));
  });
  return { morphology, sentences };
}

function countSightings(folds: readonly (readonly GoldSentence[])[]): FoldedSighting[] {
  const sightings = new Map<string, FoldedSighting>();
  for (const [fold, sentences] of folds.entries()) {
    for (const sentence of sentences) {
      const first = firstWordIndex(sentence);
      for (const [index, { form, chosen }] of sentence.entries()) {
        const spelling = spell(form, index === first);
        for (const { lemma, tag } of chosen) {
          const key = `${spelling.casing} ${tag.id} ${spelling.lower}\0${lemma}`;
          const sighting = getOrAdd(sightings, key, () => ({
            spelling,
            lemma,
            tag,
            count: 0,
            counts: folds.map(() => 0),
          }));
          sighting.count++;
          sighting.counts[fold]++;
        }
      }
    }
  }
  return [...sightings.values()];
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
