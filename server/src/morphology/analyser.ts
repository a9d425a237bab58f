import { BoundedMap, detached, getOrAdd, sum } from '../base/collections';
import type { Table } from '../base/packed-table';
import type { Tagset } from '../tagset/tagset';
import type { Analysis, Dictionary } from './dictionary';
import { FormCache } from './form-cache';
import { guessedLemma, Guesser, listedContexts, unlistedContexts, type GuesserNode } from './guesser';
import { countInClass, type LemmaCounts, type LexiconEntry } from './lexicon';
import { spell, variantsOf, type Casing, type Spelling } from './spelling';
import { withCandidates, type Candidate, type Source, type WeightedLemma, type Word } from './word';

/** What morphology learns from a corpus. */
export interface MorphologyTables {
  readonly lexicon: Table<readonly LexiconEntry[]>;
  readonly lemmaCounts: Table<LemmaCounts>;
  readonly guesser: Table<GuesserNode>;
}

/** A reading from outside the dictionary is a candidate when it has at least this chance of being right. */
const LEAST_CHANCE = 0.002;
/** The same for a guess about a dictionary word. There are so many that they would slow everything. */
const LEAST_LISTED_GUESS = 0.004;
/** What a sighting counts for when its letter case differs from the form's. */
const OTHER_CASING = 0.2;
const CACHED_LEMMAS = 100_000;

/** A reading with what speaks for it. */
interface Evidence extends Analysis {
  readonly source: Source;
  count: number;
}

interface KnownLemma {
  readonly counts: LemmaCounts;
  /** Shared by all the candidates that have no other lemma. */
  readonly alone: readonly WeightedLemma[];
}

function casingWeight(seen: Casing, form: Casing): number {
  const alike =
    seen === form || (form === 'initial' && seen !== 'upper') || (form === 'lower' && seen === 'initial');
  return alike ? 1 : OTHER_CASING;
}

/** Readings grouped by tag. The lists are short, so searching them beats a map. */
function addEvidence(groups: Evidence[][], reading: Evidence): void {
  const group = groups.find(([first]) => first.tag === reading.tag);
  const known = group?.find(({ lemma }) => lemma === reading.lemma);
  if (known) known.count += reading.count;
  else if (group) group.push(reading);
  else groups.push([reading]);
}

function grouped(readings: readonly Analysis[], source: Source): Evidence[][] {
  const groups: Evidence[][] = [];
  for (const { lemma, tag } of readings) addEvidence(groups, { lemma, tag, source, count: 0 });
  return groups;
}

function countOf(group: readonly Evidence[]): number {
  return group.reduce((total, { count }) => total + count, 0);
}

/** Finds a form's candidates: in the dictionary, in the training lexicon, and by guessing. */
export class Analyser {
  private readonly guesser: Guesser;
  private readonly inner = new FormCache((form) => this.analyse(spell(form, false)));
  private readonly initial = new FormCache((form) => this.analyse(spell(form, true)));
  private readonly lemmas = new BoundedMap<string, KnownLemma>(CACHED_LEMMAS);

  constructor(
    readonly tagset: Tagset,
    private readonly dictionary: Dictionary,
    private readonly tables: MorphologyTables,
  ) {
    this.guesser = new Guesser(tables.guesser, tagset);
  }

  /** `initial` is for the first word of a sentence. */
  word(form: string, initial: boolean): Word {
    return (initial ? this.initial : this.inner).get(form);
  }

  /** The word with just these readings as candidates. Features still see what training saw. */
  withOwnList(word: Word, readings: readonly Analysis[]): Word {
    const candidates = grouped(readings, 'dictionary').map((group): Candidate => {
      const usual = word.candidates.find(({ tag }) => tag === group[0].tag);
      for (const own of group.length > 1 ? group : []) {
        own.count = 10 * (usual?.lemmas.find(({ lemma }) => lemma === own.lemma.normalize())?.share ?? 0);
      }
      const listed = this.candidate(group, 1 / (readings.length * (word.count + 1)));
      // What an analyser lists is more than a guess.
      return usual && usual.source !== 'guesser' ? { ...usual, lemmas: listed.lemmas } : listed;
    });
    return withCandidates(word, candidates, false);
  }

  /** The word with these readings among its candidates, as the least likely of guesses where they are new. */
  withSupplied(word: Word, readings: readonly Analysis[]): Word {
    const lacking = readings.filter((reading) => !word.candidates.some(({ tag }) => tag === reading.tag));
    if (lacking.length === 0) return word;
    const added = grouped(lacking, 'guesser').map((group) => this.candidate(group, LEAST_CHANCE));
    return withCandidates(word, [...word.candidates, ...added], word.unknown);
  }

  /** The word as if neither the dictionary nor the lexicon had it. */
  asUnknown(spelling: Spelling): Word {
    return this.assemble(spelling, [], unlistedContexts(spelling), LEAST_CHANCE);
  }

  private analyse(spelling: Spelling): Word {
    const groups: Evidence[][] = [];
    for (const variant of variantsOf(spelling)) {
      const source = variant === spelling.form ? 'dictionary' : 'recased';
      for (const { lemma, tag } of this.dictionary(variant))
        addEvidence(groups, { lemma, tag, source, count: 0 });
    }
    const isListed = groups.length > 0;
    const contexts = isListed
      ? listedContexts(spelling, ([] as Evidence[]).concat(...groups))
      : unlistedContexts(spelling);

    const entries = this.tables.lexicon.get(spelling.lower) ?? [];
    // In a frequent word, what the dictionary lacks and training hardly saw is an annotator's slip.
    const least = LEAST_CHANCE * entries.reduce((total, entry) => total + entry[3], 0);
    for (const [casing, text, lemma, times] of entries) {
      const tag = this.tagset.tag(text);
      const isOthersName = spelling.casing === 'lower' && casing !== 'lower' && lemma !== lemma.toLowerCase();
      if (!tag || isOthersName) continue;
      const isSlip =
        times < least &&
        !groups.some((group) => group[0].tag === tag && group.some((known) => known.lemma === lemma));
      if (!isSlip)
        addEvidence(groups, {
          lemma,
          tag,
          source: 'lexicon',
          count: times * casingWeight(casing, spelling.casing),
        });
    }
    return this.assemble(spelling, groups, contexts, isListed ? LEAST_LISTED_GUESS : LEAST_CHANCE);
  }

  private assemble(
    spelling: Spelling,
    groups: readonly Evidence[][],
    contexts: readonly string[],
    leastGuess: number,
  ): Word {
    const counts = groups.map(countOf);
    const count = sum(counts);
    const seenTags = counts.filter((times) => times > 0).length;
    // The chance that the form has a tag which training never saw on it.
    const novelty = (seenTags + 1) / (seenTags + 1 + count);
    const attested = groups
      .map((group, index) =>
        this.candidate(group, counts[index] / (seenTags + 1 + count) + novelty / groups.length),
      )
      .sort((a, b) => b.prior - a.prior || b.lemmaCount - a.lemmaCount);

    const guessed: Candidate[] = [];
    for (const guess of this.guesser.guess(contexts)) {
      const { tag, probability } = guess;
      // A word must get something, however flat the odds.
      if (novelty * probability < leastGuess && attested.length + guessed.length > 0) break;
      if (attested.some((known) => known.tag === tag)) continue;
      guessed.push(
        this.candidate(
          [{ lemma: guessedLemma(spelling, guess), tag, source: 'guesser', count: 0 }],
          novelty * probability,
        ),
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

  /** Lemmas are weighed by their sightings with this form and tag, and then in any form. */
  private candidate(group: readonly Evidence[], prior: number): Candidate {
    const { tag, source } = group[0];
    if (group.length === 1) {
      const { counts, alone } = this.lemma(group[0].lemma);
      return { tag, lemmas: alone, source, prior, lemmaCount: countInClass(counts, tag.classIndex) };
    }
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

  private lemma(lemma: string): KnownLemma {
    const known = this.lemmas.get(lemma);
    if (known) return known;
    const key = detached(lemma);
    return getOrAdd(this.lemmas, key, () => ({
      counts: this.tables.lemmaCounts.get(key.normalize()) ?? [],
      alone: [{ lemma: key, share: 1 }],
    }));
  }
}
