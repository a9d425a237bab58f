import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { combine, hashText } from '../../base/hash';
import type { Transitions } from '../../learners/crf/chain';
import type { Candidate, Source, Word } from '../../morphology/word';
import { casesFor, comparison, fit, verbFit } from './agreement';
import type { Label, Labels } from './labels';
import { OUTSIDE, type Profile } from './profile';
import { Slots, TokenSlots } from './slots';
import { surroundingsOf, wordAt, type Surroundings } from './surroundings';

/**
 * The version of the features that new models get. Stored weights depend on each feature's value and
 * position, so to change any, raise this and put the change under `if (this.version >= N)`.
 */
export const FEATURE_VERSION = 1;

const SOURCES: readonly Source[] = ['dictionary', 'recased', 'lexicon', 'guesser'];

const magnitude = (count: number): number => Math.min(32 - Math.clz32(Math.ceil(count)), 8);

/** Every feature of the CRF, for both training and tagging. A method's next call overwrites its result. */
export class Features {
  private readonly word = new TokenSlots();
  private readonly context = new TokenSlots();
  private readonly candidate = new Slots();
  private readonly agreement = new Slots();
  /** The last lemma seen, which the next candidate usually shares. */
  private lemma = { text: '', hash: hashText(''), hasCapital: false };
  /** How many features a token has, and how many of them, the first, are fine. */
  readonly width: number;
  readonly fineWidth: number;

  constructor(
    readonly labels: Labels,
    private readonly version: number,
  ) {
    if (version > FEATURE_VERSION) {
      throw new InputError(
        t(
          "The model's crf has feature version {0}, which is newer than this Disamb knows ({1}). Update Disamb.",
          version,
          FEATURE_VERSION,
        ),
      );
    }
    // A dry run counts the slots.
    const word = this.ofWord(OUTSIDE);
    const context = this.ofContext([OUTSIDE], 0, surroundingsOf([OUTSIDE], 0));
    context.fineStart = word.fine.values.length;
    word.coarseStart = this.fineWidth = context.fineStart + context.fine.values.length;
    context.coarseStart = word.coarseStart + word.coarse.values.length;
    this.width = context.coarseStart + context.coarse.values.length;
  }

  /** The features of a token that depend on its word alone. */
  ofWord(word: Profile): TokenSlots {
    const { fine, coarse } = this.word;
    fine.add(word.form);
    fine.add(word.lemma);
    fine.add(word.tags);
    fine.add(word.suffix3);
    coarse.add(word.casing);
    coarse.add(word.prefix);
    coarse.add(word.suffix2);
    coarse.add(word.suffix4);
    return this.word.finish();
  }

  /** The features of a token that look at other words. */
  ofContext(profiles: readonly Profile[], index: number, around: Surroundings): TokenSlots {
    const { fine, coarse } = this.context;
    const word = profiles[index];
    for (let step = -1; step <= 1; step += 2) {
      const near = wordAt(profiles, index + step);
      const far = wordAt(profiles, index + 2 * step);
      fine.add(near.form);
      coarse.add(near.lemma);
      coarse.add(near.tags);
      coarse.add(combine(word.form, near.form));
      coarse.add(combine(word.form, near.likeliestClass));
      coarse.add(combine(word.cases, combine(near.cases, near.classes)));
      coarse.add(combine(word.casing, combine(near.casing, near.likeliestClass)));
      coarse.add(far.form);
      coarse.add(combine(far.tags, near.likeliestClass));

      const verb = step < 0 ? around.verbBefore : around.verbAfter;
      const negated = step < 0 ? around.negatedBefore : around.negatedAfter;
      const noun = step < 0 ? around.nounBefore : around.nounAfter;
      coarse.add(verb.lemma);
      coarse.add(combine(verb.tags, word.genders));
      coarse.add(combine(2 * verb.likeliestClass + Number(negated), word.cases));
      coarse.add(noun.genders);
      coarse.add(combine(noun.cases, word.cases));
    }
    const neighbours = combine(
      wordAt(profiles, index - 1).likeliestClass,
      wordAt(profiles, index + 1).likeliestClass,
    );
    coarse.add(combine(neighbours, word.classes));
    coarse.add(combine(around.preposition.form, around.prepositionGap));
    coarse.add(combine(around.governor.lemma, word.cases));
    coarse.add(combine(around.verbBefore.lemma, word.role === 'preposition' ? word.form : word.cases));
    return this.context.finish();
  }

  /** What morphology says of a candidate, whatever the context. Each feature has its own constant. */
  ofCandidate(word: Word, { casing }: Profile, candidate: Candidate): readonly number[] {
    const slots = this.candidate;
    const { tag, source, prior, lemmaCount, lemmas } = candidate;
    const text = lemmas[0].lemma;
    if (text !== this.lemma.text)
      this.lemma = { text, hash: hashText(text), hasCapital: text !== text.toLowerCase() };
    const isName = word.casing !== 'lower' && this.lemma.hasCapital;
    const seen = magnitude(word.count);
    const origin = 2 * SOURCES.indexOf(source) + 2 + Number(word.unknown);
    const odds = Math.min(Math.round(-2 * Math.log2(prior)), 20);
    slots.add(combine(2000 + origin, 32 * seen + odds));
    slots.add(combine(2100 + origin, 32 * seen + magnitude(lemmaCount)));
    slots.add(combine(combine(2200 + 2 * origin + Number(isName), casing), tag.classIndex));
    slots.add(combine(2300 + magnitude(lemmaCount), tag.classIndex));
    slots.add(combine(combine(2400, this.lemma.hash), tag.classIndex));
    return slots.finish();
  }

  /** Whether words beyond the neighbours can agree with a candidate, or govern it. Each feature has its own constant. */
  ofAgreement(label: Label, around: Surroundings): readonly number[] {
    const slots = this.agreement;
    if (label.caseBit) {
      const verbs = 4 * verbFit(around.verbBefore, label) + verbFit(around.verbAfter, label);
      const nouns = 4 * fit(around.nounBefore, label) + fit(around.nounAfter, label);
      const phrase = 4 * fit(around.conjunct, label) + fit(around.preposition, label);
      slots.add(combine(3000 + label.classIndex, 256 * nouns + around.nounGaps));
      slots.add(combine(combine(3100 + verbs, label.caseBit), around.verbClasses));
      slots.add(combine(3200 + label.classIndex, 4 * phrase + around.prepositionGap));
      slots.add(combine(3300 + 16 * verbs + nouns, label.caseBit));
    } else {
      // A verb looks for its subject. Which case that has is learned.
      const hasGender = label.numberGender > 0 ? 1 : 0;
      slots.add(hasGender && combine(3400, casesFor(around.subjectBefore, label)));
      slots.add(hasGender && combine(3500, casesFor(around.nounAfter, label)));
      slots.add(hasGender && combine(3600, casesFor(around.earlierNoun, label)));
      slots.add(hasGender && combine(3700, verbFit(around.earlierVerb, label)));
    }
    return slots.finish();
  }

  /** The features of two neighbouring labels. */
  readonly transitions: Transitions = (previous, label) => {
    const { grammar } = this.labels;
    const { tag: left } = this.labels.byId(previous);
    const { tag: right } = this.labels.byId(label);
    const classes = combine(left.classIndex, right.classIndex);
    const cases = combine(grammar.case(left), grammar.case(right));
    const sameCase = comparison(grammar.case(left), grammar.case(right));
    const sameNumber = comparison(grammar.number(left), grammar.number(right));
    const sameGender = comparison(grammar.gender(left), grammar.gender(right));
    const agreement = 9 * sameCase + 3 * sameNumber + sameGender;
    const features = [
      combine(left.hash, right.hash),
      classes,
      cases,
      combine(classes, cases),
      combine(left.hash, right.classIndex),
      combine(left.classIndex, right.hash),
      agreement,
      combine(classes, agreement),
      combine(classes, sameCase),
      combine(classes, 3 * sameNumber + sameGender),
      combine(combine(classes, cases), agreement),
    ];
    return features.map((feature, at) => combine(1000 + at, feature));
  };
}
