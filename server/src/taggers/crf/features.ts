import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { combine, hashText } from '../../base/hash';
import type { Transitions } from '../../learners/crf/chain';
import type { Candidate, Source, Word } from '../../morphology/word';
import { isList } from '../../tagset/notation';
import { casesFor, comparison, fit, verbFit } from './agreement';
import type { Label, Labels } from './labels';
import { OUTSIDE, type Profile } from './profile';
import { Slots } from './slots';
import { surroundingsOf, wordAt, type Surroundings } from './surroundings';

/**
 * The version of the features that new models get. Stored weights depend on each feature's value and
 * position, so to change any, raise this and put the change under `if (this.version >= N)`.
 */
export const FEATURE_VERSION = 1;

const sourceCode = (source: Source): number =>
  source === 'guesser' ? 8 : source === 'dictionary' ? 2 : source === 'recased' ? 4 : 6;

const magnitude = (count: number): number => Math.min(32 - Math.clz32(Math.ceil(count)), 8);

/** The features of a token, which are crossed with the parts of each candidate's tag. */
export interface TokenFeatures {
  /** Crossed with whole tags too. For most features that costs much time and gains little. */
  readonly fine: readonly number[];
  readonly coarse: readonly number[];
}

/** Every feature of the CRF, for both training and tagging. A list must have the same length for every token. */
export class Features {
  private readonly wordFine = new Slots();
  private readonly contextFine = new Slots();
  private readonly wordCoarse = new Slots();
  private readonly contextCoarse = new Slots();
  private readonly candidate = new Slots();
  private readonly agreement = new Slots();
  private readonly transition = new Slots(1000);
  /** The last lemma seen, which the next candidate usually shares. */
  private lemma: { text?: string; feature: number } = { text: undefined, feature: 0 };
  /** How many features a token has, and how many of them, the first, are fine. */
  readonly width: number = 0;
  readonly fineWidth: number;
  /** Tags that are lists get more features: their languages agree little, and their corpora are small. */
  private readonly isList: boolean;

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
    this.isList = isList(labels.grammar.tagset.notation);
    // A dry run counts the slots.
    this.ofWord(OUTSIDE);
    this.ofContext([OUTSIDE], 0, surroundingsOf([OUTSIDE], 0));
    for (const slots of [this.wordFine, this.contextFine, this.wordCoarse, this.contextCoarse]) {
      slots.start = this.width;
      this.width += slots.count;
    }
    this.fineWidth = this.wordCoarse.start;
  }

  /** The features of a token that depend on its word alone. */
  ofWord(word: Profile): TokenFeatures {
    const fine = [word.form, word.lemma, word.tags, word.suffix3];
    const coarse = [word.casing, word.prefix, word.suffix2, word.suffix4];
    if (this.isList) fine.push(0, word.classes, word.casing);
    return { fine: this.wordFine.numbered(fine), coarse: this.wordCoarse.numbered(coarse) };
  }

  /** The features of a token that look at other words. */
  ofContext(profiles: readonly Profile[], index: number, around: Surroundings): TokenFeatures {
    const word = profiles[index];
    const before = wordAt(profiles, index - 1);
    const after = wordAt(profiles, index + 1);
    const fine = [before.form, after.form];
    const coarse: number[] = [];
    for (let step = -1; step <= 1; step += 2) {
      const near = step < 0 ? before : after;
      const far = wordAt(profiles, index + 2 * step);
      const verb = step < 0 ? around.verbBefore : around.verbAfter;
      const negated = step < 0 ? around.negatedBefore : around.negatedAfter;
      const noun = step < 0 ? around.nounBefore : around.nounAfter;
      coarse.push(
        near.lemma,
        near.tags,
        combine(word.form, near.form),
        combine(word.form, near.likeliestClass),
        combine(word.cases, combine(near.cases, near.classes)),
        combine(word.casing, combine(near.casing, near.likeliestClass)),
        far.form,
        combine(far.tags, near.likeliestClass),
        verb.lemma,
        combine(verb.tags, word.genders),
        combine(2 * verb.likeliestClass + Number(negated), word.cases),
        noun.genders,
        combine(noun.cases, word.cases),
      );
    }
    coarse.push(
      combine(combine(before.likeliestClass, after.likeliestClass), word.classes),
      combine(around.preposition.form, around.prepositionGap),
      combine(around.governor.lemma, word.cases),
      combine(around.verbBefore.lemma, word.role === 'preposition' ? word.form : word.cases),
    );
    if (this.isList) {
      for (const near of [before, after])
        coarse.push(
          near.suffix2,
          near.suffix3,
          near.likeliestTag,
          combine(word.tags, near.classes),
          combine(word.tags, near.likeliestTag),
        );
      fine.push(after.classes, after.likeliestTag, before.classes);
      coarse.push(Math.min(index, 2), Math.min(profiles.length - index, 4));
    }
    return { fine: this.contextFine.numbered(fine), coarse: this.contextCoarse.numbered(coarse) };
  }

  /** What morphology says of a candidate, whatever the context. Each feature has its own constant. */
  ofCandidate(word: Word, { casing }: Profile, candidate: Candidate): readonly number[] {
    const { tag, source, prior, lemmaCount, lemmas } = candidate;
    const text = lemmas[0].lemma;
    if (text !== this.lemma.text) this.lemma = { text, feature: combine(2400, hashText(text)) };
    const isName = word.casing !== 'lower' && text !== text.toLowerCase();
    const seen = magnitude(word.count);
    const lemmaSeen = magnitude(lemmaCount);
    const origin = sourceCode(source) + Number(word.unknown);
    const odds = Math.min(Math.round(-2 * Math.log2(prior)), 20);
    const features = [
      combine(2000 + origin, 32 * seen + odds),
      combine(2100 + origin, 32 * seen + lemmaSeen),
      combine(combine(2200 + 2 * origin + Number(isName), casing), tag.classIndex),
      combine(2300 + lemmaSeen, tag.classIndex),
      combine(this.lemma.feature, tag.classIndex),
    ];
    return this.candidate.checked(features);
  }

  /** Whether words beyond the neighbours can agree with a candidate, or govern it. Each feature has its own constant. */
  ofAgreement(label: Label, around: Surroundings): readonly number[] {
    let features: number[];
    if (label.caseBit) {
      const verbs = 4 * verbFit(around.verbBefore, label) + verbFit(around.verbAfter, label);
      const nouns = 4 * fit(around.nounBefore, label) + fit(around.nounAfter, label);
      const phrase = 4 * fit(around.conjunct, label) + fit(around.preposition, label);
      features = [
        combine(3000 + label.classIndex, 256 * nouns + around.nounGaps),
        combine(combine(3100 + verbs, label.caseBit), around.verbClasses),
        combine(3200 + label.classIndex, 4 * phrase + around.prepositionGap),
        combine(3300 + 16 * verbs + nouns, label.caseBit),
      ];
    } else {
      // A verb looks for its subject. Which case that has is learned.
      const hasGender = label.numberGender > 0 ? 1 : 0;
      features = [
        hasGender && combine(3400, casesFor(around.subjectBefore, label)),
        hasGender && combine(3500, casesFor(around.nounAfter, label)),
        hasGender && combine(3600, casesFor(around.earlierNoun, label)),
        hasGender && combine(3700, verbFit(around.earlierVerb, label)),
      ];
    }
    return this.agreement.checked(features);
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
    if (this.isList) {
      // The last value of a list is the one that faces the syntax.
      const [end, nextEnd] = [left, right].map(({ text }) => hashText(/[^ |]*$/.exec(text)?.[0] ?? ''));
      features.push(
        combine(end, right.classIndex),
        combine(end, nextEnd),
        combine(left.classIndex, nextEnd),
        combine(end, right.hash),
      );
    }
    return this.transition.numbered(features);
  };
}
