import { getOrAdd, sum } from '../../base/collections';
import { States, type Chain } from '../../learners/crf/chain';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Grammar } from '../grammar';
import { AGREEMENT_WIDTH, writeAgreement } from './agreement';
import { FINE_WIDTH, WIDTH, writeContextFeatures, writeOwnFeatures } from './features';
import type { Labels } from './labels';
import { EVIDENCE_WIDTH, Profiler, writeEvidence } from './profile';
import { surroundingsOf } from './surroundings';

const STATE_WIDTH = EVIDENCE_WIDTH + AGREEMENT_WIDTH;

/** Lists every feature of a sentence, for training. */
export class ChainMaker {
  private readonly profiler: Profiler;
  private readonly byTags = new Map<string, States>();
  private readonly known = new WordCache((word) => ({
    profile: this.profiler.profileOf(word),
    states: getOrAdd(this.byTags, tagsKey(word), () => this.statesOf(word)),
  }));

  constructor(
    grammar: Grammar,
    private readonly labels: Labels,
  ) {
    this.profiler = new Profiler(grammar, labels);
  }

  chain(words: readonly Word[]): Chain {
    const profiles = words.map((word) => this.known.get(word).profile);
    const states = words.map((word) => this.known.get(word).states);
    const features = new Int32Array(words.length * WIDTH + sum(states.map(({ size }) => size)) * STATE_WIDTH);
    for (let index = 0, at = words.length * WIDTH; index < words.length; index++) {
      if (states[index].size === 1) {
        at += STATE_WIDTH;
        continue;
      }
      const around = surroundingsOf(profiles, index);
      writeOwnFeatures(profiles[index], features, index * WIDTH);
      writeContextFeatures(profiles, index, around, features, index * WIDTH);
      writeEvidence(words[index], profiles[index], features, at, STATE_WIDTH);
      for (const label of states[index].labels) {
        writeAgreement(this.labels.numbered(label), around, features, at + EVIDENCE_WIDTH);
        at += STATE_WIDTH;
      }
    }
    return {
      states,
      width: WIDTH,
      finePart: this.labels.firstWholeTag,
      fineWidth: FINE_WIDTH,
      stateWidth: STATE_WIDTH,
      features,
    };
  }

  private statesOf({ candidates }: Word): States {
    return new States(candidates.map(({ tag }) => ({ label: tag.id, parts: this.labels.of(tag).parts })));
  }
}
