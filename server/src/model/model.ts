import { PackedTable } from '../base/packed-table';
import type { Token } from '../corpus/token';
import { pointAt } from '../evaluation/reliability';
import { sharpen } from '../evaluation/temperature';
import { Analyser } from '../morphology/analyser';
import { openDictionary } from '../morphology/dictionaries';
import type { Analysis } from '../morphology/dictionary';
import { chosenReadings, hasOwnList, validReadings } from '../morphology/own-list';
import { firstWordIndex } from '../morphology/spelling';
import { matching, type Word } from '../morphology/word';
import { taggerNamed } from '../taggers';
import { tagsetFor } from '../tagset/builtin';
import type { Tagset } from '../tagset/tagset';
import { voterNamed } from '../voters';
import { Ensemble } from '../voters/ensemble';
import type { Ballots } from '../voters/voter';
import { inWindows, leavingEachOut } from './conditioning';
import type { ModelInfo } from './info';
import { WordJudgement, type Judgement, type JudgingMode } from './judgement';
import type { Calibration, ModelData } from './model-data';

/** A trained model, ready to judge sentences. */
export class Model {
  readonly info: ModelInfo;
  readonly tagset: Tagset;
  private readonly analyser: Analyser;
  private readonly ensemble: Ensemble;
  private readonly calibration: Calibration;

  constructor(data: ModelData, tagset = tagsetFor(data.tagset)) {
    const { info, morphology, taggers, voter, calibration } = data;
    this.info = info;
    this.tagset = tagset;
    this.calibration = calibration;
    this.analyser = new Analyser(this.tagset, openDictionary(info.dictionary, this.tagset), {
      lexicon: new PackedTable(morphology.lexicon),
      lemmaCounts: new PackedTable(morphology.lemmaCounts),
      guesser: new PackedTable(morphology.guesser),
    });
    const members = info.taggers.map((name, index) => taggerNamed(name).load(taggers[index], this.tagset));
    this.ensemble = new Ensemble(members, info.voter ? voterNamed(info.voter).load(voter) : undefined);
  }

  /** The confidence from which suggestions were right with this precision on held-out text. */
  threshold(precision = this.info.precision): number {
    return pointAt(this.calibration.curve, precision).threshold;
  }

  /** What the dictionary, the lexicon and the guesser have for a form, likeliest first. */
  readingsOf(form: string): Analysis[] {
    return this.analyser
      .word(form, false)
      .candidates.flatMap(({ tag, lemmas }) => lemmas.map(({ lemma }) => ({ lemma, tag })));
  }

  judge(tokens: readonly Token[], mode: JudgingMode): Judgement[] {
    const usesChoices = mode === 'review' || mode === 'complete';
    const chosen = tokens.map((token) => (usesChoices ? chosenReadings(token, this.tagset) : []));
    const first = firstWordIndex(tokens);
    const words = tokens.map((token, index) => {
      const word = this.analyser.word(token.form, index === first);
      if (mode === 'forms' || token.readings.length === 0) return word;
      return hasOwnList(token, this.tagset)
        ? this.analyser.withOwnList(word, validReadings(token.readings, this.tagset))
        : this.analyser.withSupplied(word, chosen[index]);
    });
    const constraints = words.map((word, index) => matching(word, chosen[index]));
    const poll = inWindows((some, fixed) => this.ensemble.poll(some, fixed));
    const ballots = mode === 'review' ? leavingEachOut(poll, words, constraints) : poll(words, constraints);
    return words.map((word, index) =>
      mode === 'complete' && constraints[index]
        ? certain(chosen[index], word)
        : this.judgement(word, ballots[index]),
    );
  }

  private judgement(word: Word, ballots: Ballots): Judgement {
    const power = word.unknown ? this.calibration.unknown : this.calibration.known;
    return new WordJudgement(
      word,
      sharpen(this.ensemble.count(ballots, word), power),
      ballots,
      this.info.taggers,
    );
  }
}

function certain(chosen: readonly Analysis[], { unknown }: Word): Judgement {
  const readings = chosen.map(({ lemma, tag }) => ({ lemma, tag, probability: 1 / chosen.length }));
  return { readings, best: readings[0], confidence: 1, unknown, votes: [] };
}
