import { normalised, sortNearlySorted, sum } from '../base/collections';
import type { Table } from '../base/packed-table';
import type { Tag, Tagset } from '../tagset/tagset';
import type { ParsedReading, Dictionary } from './dictionary';
import { FormCache } from './form-cache';
import { guessedLemma, Guesser, MOST_GUESSES, type Guess, type GuesserNode } from './guesser';
import { countInClass, type LemmaCounts, type LexiconEntry } from './lexicon';
import { capitalise, composed, spell, variantsOf, type Casing, type Spelling } from './spelling';
import { OneLemmaCandidate, withCandidates, type Candidate, type Source, type Word } from './word';

/** What morphology learns from a corpus. */
export interface MorphologyTables {
  readonly lexicon: Table<readonly LexiconEntry[]>;
  readonly lemmaCounts: Table<LemmaCounts>;
  readonly guesser: Table<GuesserNode>;
}

/** A reading from outside the dictionary is a candidate when it has at least this chance of being right. */
const LEAST_CHANCE = 0.002;
/** The same limit for a guess about a dictionary word. It is higher, since so many guesses would slow tagging. */
const LEAST_LISTED_GUESS = 0.004;
/** The weight of an observation when its letter case differs from the form's. */
const OTHER_CASING = 0.2;
/** The chance of a reading that is on a token's list, and that nothing else suggests. */
const LEAST_LISTED = 0.02;
const NO_COUNTS: LemmaCounts = [];

/** A reading, with its source and its count in training. */
interface CountedReading extends ParsedReading {
  readonly source: Source;
  count: number;
  /** The next lemma with the same tag. The first reading of a tag stands for the whole group. */
  next: CountedReading | undefined;
}

interface KnownLemma {
  readonly lemma: string;
  readonly counts: LemmaCounts;
}

function casingWeight(seen: Casing, form: Casing): number {
  const alike =
    seen === form || (form === 'initial' && seen !== 'upper') || (form === 'lower' && seen === 'initial');
  return alike ? 1 : OTHER_CASING;
}

/** Adds a reading to the group of its tag. The lists are short, so searching them beats a map. */
function addReading(groups: CountedReading[], lemma: string, tag: Tag, source: Source, count: number): void {
  let last = groupOf(groups, tag);
  while (last?.next && last.lemma !== lemma) last = last.next;
  if (last?.lemma === lemma) last.count += count;
  else if (last) last.next = { lemma, tag, source, count, next: undefined };
  else groups.push({ lemma, tag, source, count, next: undefined });
}

function groupOf(groups: readonly CountedReading[], tag: Tag): CountedReading | undefined {
  for (const group of groups) if (group.tag === tag) return group;
  return undefined;
}

function grouped(readings: readonly ParsedReading[], source: Source): CountedReading[] {
  const groups: CountedReading[] = [];
  for (const { lemma, tag } of readings) addReading(groups, lemma, tag, source, 0);
  return groups;
}

function membersOf(group: CountedReading | undefined): CountedReading[] {
  const members: CountedReading[] = [];
  for (let member = group; member; member = member.next) members.push(member);
  return members;
}

function countOf(group: CountedReading): number {
  let total = 0;
  for (let member: CountedReading | undefined = group; member; member = member.next) total += member.count;
  return total;
}

function likeliestFirst(a: Candidate, b: Candidate): number {
  return b.prior - a.prior || b.lemmaCount - a.lemmaCount;
}

/** Finds a form's candidates: in the dictionary, in the training lexicon, and by guessing. */
export class Analyser {
  private readonly guesser: Guesser;
  private readonly inner = new FormCache((form) => this.analyse(spell(form, false)));
  private readonly initial = new FormCache((form) => this.analyse(spell(form, true)));
  /** A cache of the lemmas of the word being analysed, since its candidates share a few. */
  private recent: KnownLemma[] = [];

  constructor(
    readonly tagset: Tagset,
    private readonly dictionary: Dictionary,
    private readonly tables: MorphologyTables,
  ) {
    this.guesser = new Guesser(tables.guesser, tagset);
  }

  /** `initial` is for the first word of a sentence. `willRecur` is for a word that is looked at before it is tagged. */
  word(form: string, initial: boolean, willRecur = false): Word {
    return (initial ? this.initial : this.inner).get(form, willRecur);
  }

  /** The word with just these readings as candidates. Features still see what training saw. */
  withOwnList(word: Word, readings: readonly ParsedReading[]): Word {
    this.recent = [];
    const candidates = grouped(readings, 'dictionary').map((group): Candidate => {
      const usual = word.candidates.find(({ tag }) => tag === group.tag);
      for (const own of group.next ? membersOf(group) : []) {
        own.count = 10 * (usual?.lemmas.find(({ lemma }) => lemma === own.lemma.normalize())?.share ?? 0);
      }
      const listed = this.candidate(group, 1 / (readings.length * (word.count + 1)));
      // A reading that the file lists outranks our guess of it.
      if (!usual || usual.source === 'guesser') return listed;
      const { tag, source, prior, lemmaCount } = usual;
      return { tag, lemmas: listed.lemmas, source, prior, lemmaCount };
    });
    return withCandidates(word, candidates, false);
  }

  /**
   * The word as a model that has learned from reading lists sees it: the list is its ambiguity class too.
   * The order of the list may give the answer away, and so has no effect.
   */
  fromList(word: Word, readings: readonly ParsedReading[]): Word {
    const keyOf = ({ lemma, tag }: ParsedReading): string => `${tag.text}\t${lemma}`;
    const listed = this.withOwnList(
      word,
      readings.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)),
    ).candidates;
    const priors = normalised(
      listed.map(
        ({ tag }) =>
          (word.candidates.find((usual) => usual.tag === tag)?.prior ?? 0) + LEAST_LISTED / (word.count + 1),
      ),
    );
    const candidates = listed
      .map(({ tag, lemmas, source, lemmaCount }, at) => ({
        tag,
        lemmas,
        source,
        prior: priors[at],
        lemmaCount,
      }))
      .sort(likeliestFirst);
    return { ...withCandidates(word, candidates, false), ambiguityClass: candidates };
  }

  /** The word with these readings among its candidates, as the least likely of guesses where they are new. */
  withSupplied(word: Word, readings: readonly ParsedReading[]): Word {
    const lacking = readings.filter((reading) => !word.candidates.some(({ tag }) => tag === reading.tag));
    if (lacking.length === 0) return word;
    this.recent = [];
    const added = grouped(lacking, 'guesser').map((group) => this.candidate(group, LEAST_CHANCE));
    return withCandidates(word, [...word.candidates, ...added], word.unknown);
  }

  /** The word as if neither the dictionary nor the lexicon had it. */
  asUnknown(spelling: Spelling): Word {
    return this.assemble(spelling, [], this.guesser.guess(spelling, []), LEAST_CHANCE);
  }

  private analyse(spelling: Spelling): Word {
    const groups: CountedReading[] = [];
    let listed: readonly ParsedReading[] = [];
    for (const variant of variantsOf(spelling)) {
      const source = variant === spelling.form ? 'dictionary' : 'recased';
      const readings = this.dictionary(variant);
      for (const { lemma, tag } of readings) addReading(groups, lemma, tag, source, 0);
      listed = listed.length > 0 ? listed.concat(readings) : readings;
    }
    const entries = this.tables.lexicon.get(spelling.lower);
    if (entries) this.addObservations(groups, entries, spelling);
    const restored = groups.length === 0 && this.withDiacritics(spelling);
    if (restored) return restored;
    const leastGuess = listed.length > 0 ? LEAST_LISTED_GUESS : LEAST_CHANCE;
    return this.assemble(spelling, groups, this.guesser.guess(spelling, listed), leastGuess);
  }

  /** The word that an unknown form is with its diacritics. If it could be several, the commonest gets the readings of all. */
  private withDiacritics({ lower, casing }: Spelling): Word | undefined {
    // Elsewhere in a sentence, a capital more likely marks a foreign name.
    if (casing !== 'lower' && casing !== 'initial') return undefined;
    const words = (this.dictionary.accented?.(lower) ?? [])
      .filter((form) => this.dictionary(form).length > 0)
      .map((form) =>
        this.analyse({ form: casing === 'lower' ? form : capitalise(form), lower: form, casing }),
      )
      .sort((a, b) => b.count - a.count || b.candidates[0].lemmaCount - a.candidates[0].lemmaCount);
    if (words.length < 2) return words.at(0);
    const all = words.flatMap(({ candidates }) => candidates.filter(({ source }) => source !== 'guesser'));
    const candidates = all.filter(({ tag }, at) => all.findIndex((other) => other.tag === tag) === at);
    return { ...withCandidates(words[0], candidates, false), ambiguityClass: candidates };
  }

  private addObservations(
    groups: CountedReading[],
    entries: readonly LexiconEntry[],
    spelling: Spelling,
  ): void {
    // In a frequent word, a reading that the dictionary lacks and training hardly saw is an annotator's mistake.
    const least = LEAST_CHANCE * entries.reduce((total, entry) => total + entry[3], 0);
    for (const { 0: casing, 1: text, 2: lemma, 3: times } of entries) {
      const tag = this.tagset.tag(text);
      const isProperName = spelling.casing === 'lower' && casing !== 'lower' && lemma !== lemma.toLowerCase();
      if (!tag || isProperName) continue;
      const isMistake =
        times < least && !membersOf(groupOf(groups, tag)).some((known) => known.lemma === lemma);
      if (!isMistake)
        addReading(groups, lemma, tag, 'lexicon', times * casingWeight(casing, spelling.casing));
    }
  }

  private assemble(
    spelling: Spelling,
    groups: readonly CountedReading[],
    guesses: readonly Guess[],
    leastGuess: number,
  ): Word {
    this.recent = [];
    let count = 0;
    let seenTags = 0;
    for (const group of groups) {
      const times = countOf(group);
      count += times;
      if (times > 0) seenTags++;
    }
    // The chance that the form has a tag which training never saw on it.
    const novelty = (seenTags + 1) / (seenTags + 1 + count);
    const attested = groups.map((group) =>
      this.candidate(group, countOf(group) / (seenTags + 1 + count) + novelty / groups.length),
    );
    sortNearlySorted(attested, likeliestFirst);

    const guessed: Candidate[] = [];
    for (let index = 0; index < guesses.length && index < MOST_GUESSES; index++) {
      const { tag, probability } = guesses[index];
      // Every word gets at least one candidate, however unlikely.
      if (novelty * probability < leastGuess && attested.length + guessed.length > 0) break;
      if (groupOf(groups, tag)) continue;
      guessed.push(
        this.withLemma(guessedLemma(spelling, guesses[index]), tag, 'guesser', novelty * probability),
      );
    }
    const unknown = attested.length === 0;
    const candidates = guessed.length > 0 ? attested.concat(guessed) : attested;
    const { form, lower, casing } = spelling;
    return {
      form,
      lower,
      casing,
      candidates,
      ambiguityClass: unknown ? candidates : attested,
      count,
      unknown,
      memo: undefined,
    };
  }

  /** Lemmas are weighed by their counts with this form and tag, and then in any form. */
  private candidate(first: CountedReading, prior: number): Candidate {
    const { tag, source } = first;
    if (!first.next) return this.withLemma(first.lemma, tag, source, prior);
    const group = membersOf(first);
    const counts = group.map(({ lemma }) => countInClass(this.lemma(lemma).counts, tag.classIndex));
    const general = group.map(
      (reading, index) => (counts[index] + 0.5) * (reading.source === 'recased' ? OTHER_CASING : 1),
    );
    const weights = group.map(({ count }, index) => count + general[index] / sum(general));
    const order = [...group.keys()].sort((a, b) => weights[b] - weights[a]);
    const lemmas = order.map((index) => ({
      lemma: group[index].lemma,
      share: weights[index] / sum(weights),
    }));
    return { tag, lemmas, source, prior, lemmaCount: counts[order[0]] };
  }

  private withLemma(text: string, tag: Tag, source: Source, prior: number): Candidate {
    const { lemma, counts } = this.lemma(text);
    return new OneLemmaCandidate(tag, lemma, source, prior, countInClass(counts, tag.classIndex));
  }

  private lemma(lemma: string): KnownLemma {
    for (const known of this.recent) if (known.lemma === lemma) return known;
    const known = { lemma, counts: this.tables.lemmaCounts.get(composed(lemma)) ?? NO_COUNTS };
    this.recent.push(known);
    return known;
  }
}
