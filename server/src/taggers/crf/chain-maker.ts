import { getOrAdd } from '../../base/collections';
import { States, type Chain } from '../../learners/crf/chain';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Features } from './features';
import { Profiler } from './profile';
import { surroundingsOf } from './surroundings';

/** Lists every feature of a sentence, for training. */
export class ChainMaker {
  private readonly profiler: Profiler;
  private readonly byTags = new Map<string, States>();
  private readonly described = new WordCache((word) => ({
    profile: this.profiler.profileOf(word),
    states: getOrAdd(this.byTags, tagsKey(word), () => this.statesOf(word)),
  }));

  constructor(private readonly features: Features) {
    this.profiler = new Profiler(features.labels);
  }

  chain(words: readonly Word[]): Chain {
    const { features } = this;
    const { labels, width, fineWidth } = features;
    const profiles = words.map((word) => this.described.get(word).profile);
    const states = words.map((word) => this.described.get(word).states);
    const ofTokens: number[] = [];
    const ofStates: number[] = [];
    let stateCount = 0;
    for (const [index, word] of words.entries()) {
      const around = surroundingsOf(profiles, index);
      const own = features.ofWord(profiles[index]);
      const context = features.ofContext(profiles, index, around);
      for (const values of [own.fine, context.fine, own.coarse, context.coarse]) ofTokens.push(...values);
      for (const candidate of word.candidates) {
        ofStates.push(...features.ofCandidate(word, profiles[index], candidate));
        ofStates.push(...features.ofAgreement(labels.of(candidate.tag), around));
        stateCount++;
      }
    }
    return {
      states,
      width,
      finePart: labels.firstWholeTag,
      fineWidth,
      stateWidth: stateCount && ofStates.length / stateCount,
      features: new Int32Array(ofTokens.concat(ofStates)),
    };
  }

  private statesOf({ candidates }: Word): States {
    const { labels } = this.features;
    return new States(candidates.map(({ tag }) => ({ label: tag.id, parts: labels.of(tag).parts })));
  }
}
