import { detached, getOrAdd, sum } from '../base/collections';
import type { Table } from '../base/packed-table';
import type { Tag, Tagset } from '../tagset/tagset';
import type { Analysis, Dictionary } from './dictionary';
import { Guesser, listedContexts, unlistedContexts, type Guess, type GuesserNode } from './guesser';
import { lemmaKey, type LexiconEntry } from './lexicon';
import { spell, variantsOf, type Casing, type Spelling } from './spelling';
import type { Candidate, Source, Word } from './word';

/** What morphology learns from a corpus. */
export interface MorphologyTables {
  readonly lexicon: Table<readonly LexiconEntry[]>;
  readonly lemmaCounts: Table<number>;
  readonly guesser: Table<GuesserNode>;
}

const MOST_GUESSES = 32;
/** A guess is a candidate when it has at least this chance of being right. */
const LEAST_GUESS = 0.002;
/** What a sighting counts for when its letter case differs from the form's. */
const OTHER_CASING = 0.2;
/** The cache starts afresh at this many forms, to keep memory flat on endless input. */
const CACHED_FORMS = 100_000;

/** A reading with what speaks for it. */
interface Evidence extends Analysis {
  readonly source: Source;
  count: number;
  readonly guessed: number;
}

function casingWeight(seen: Casing, form: Casing): number {
  return seen === form || (form === 'initial' && seen !== 'upper') || (form === 'lower' && seen === 'initial')
    ? 1
    : OTHER_CASING;
}

/** Finds a form's candidates: in the dictionary, in the training lexicon, and by guessing. */
export class Analyser {
  private readonly guesser: Guesser;
  private readonly inner = new Map<string, Word>();
  private readonly initial = new Map<string, Word>();

  constructor(
    readonly tagset: Tagset,
    private readonly dictionary: Dictionary,
    private readonly tables: MorphologyTables,
  ) {
    this.guesser = new Guesser(tables.guesser, tagset);
  }

  /** `initial` is for the first word of a sentence. */
  word(form: string, initial: boolean): Word {
    const cache = initial ? this.initial : this.inner;
    let word = cache.get(form);
    if (!word) {
      if (cache.size >= CACHED_FORMS) cache.clear();
      const key = detached(form);
      cache.set(key, (word = this.analyse(spell(key, initial))));
    }
    return word;
  }

  /** The word with just these readings as candidates. Features still see what training saw. */
  withOwnList(word: Word, readings: readonly Analysis[]): Word {
    const candidates = [...groupByTag(readings)].map(([tag, own]): Candidate => {
      const usual = word.candidates.find((candidate) => candidate.tag === tag);
      const evidence = own.map(({ lemma }): Evidence => {
        const share = usual?.lemmas.find((known) => known.lemma === lemma.normalize())?.share ?? 0;
        return { lemma, tag, source: 'dictionary', count: 10 * share, guessed: 0 };
      });
      const listed = this.candidate(tag, evidence, 1 / (readings.length * (word.count + 1)));
      // What an analyser lists is more than a guess.
      return usual && usual.source !== 'guesser' ? { ...usual, lemmas: listed.lemmas } : listed;
    });
    return { ...word, candidates, unknown: false };
  }

  /** The word with these readings among its candidates, as the least likely of guesses where they are new. */
  withSupplied(word: Word, readings: readonly Analysis[]): Word {
    const added = [...groupByTag(readings)]
      .filter(([tag]) => !word.candidates.some((candidate) => candidate.tag === tag))
      .map(([tag, own]) =>
        this.candidate(
          tag,
          own.map((reading) => guessEvidence({ ...reading, probability: 0 })),
          LEAST_GUESS,
        ),
      );
    return added.length > 0 ? { ...word, candidates: [...word.candidates, ...added] } : word;
  }

  /** The word as if neither the dictionary nor the lexicon had it. */
  asUnknown(spelling: Spelling): Word {
    return this.assemble(spelling, this.guessUnlisted(spelling, 1).map(guessEvidence), 1);
  }

  private analyse(spelling: Spelling): Word {
    const evidence: Evidence[] = [];
    const find = (tag: Tag, lemma: string): Evidence | undefined =>
      evidence.find((known) => known.tag === tag && known.lemma === lemma);
    for (const variant of variantsOf(spelling)) {
      const source = variant === spelling.form ? 'dictionary' : 'recased';
      for (const { lemma, tag } of this.dictionary(variant)) {
        if (!find(tag, lemma)) evidence.push({ lemma, tag, source, count: 0, guessed: 0 });
      }
    }
    const contexts = evidence.length > 0 ? listedContexts(spelling, evidence) : undefined;

    for (const [casing, text, lemma, times] of this.tables.lexicon.get(spelling.lower) ?? []) {
      const tag = this.tagset.tag(text);
      const isOthersName = spelling.casing === 'lower' && casing !== 'lower' && lemma !== lemma.toLowerCase();
      if (!tag || isOthersName) continue;
      const count = times * casingWeight(casing, spelling.casing);
      const known = find(tag, lemma);
      if (known) known.count += count;
      else evidence.push({ lemma, tag, source: 'lexicon', count, guessed: 0 });
    }

    const seen = evidence.filter(({ count }) => count > 0);
    const novelty = (seen.length + 1) / (seen.length + 1 + sum(seen.map(({ count }) => count)));
    const guesses = contexts
      ? this.guesser.guess(spelling, contexts, LEAST_GUESS / novelty, MOST_GUESSES)
      : this.guessUnlisted(spelling, novelty);
    const fresh = guesses.filter(({ tag }) => !evidence.some((known) => known.tag === tag));
    return this.assemble(spelling, [...evidence, ...fresh.map(guessEvidence)], novelty);
  }

  private guessUnlisted(spelling: Spelling, novelty: number): Guess[] {
    const contexts = unlistedContexts(spelling);
    const guesses = this.guesser.guess(spelling, contexts, LEAST_GUESS / novelty, MOST_GUESSES);
    // A form that was never seen must get something, however flat the odds.
    return guesses.length > 0 || novelty < 1
      ? guesses
      : this.guesser.guess(spelling, contexts, 0, MOST_GUESSES);
  }

  /** `novelty` is the chance that the form has a tag which training never saw on it. */
  private assemble(spelling: Spelling, evidence: readonly Evidence[], novelty: number): Word {
    const byTag = groupByTag(evidence);
    const count = sum(evidence.map((reading) => reading.count));
    const attested = [...byTag.values()].filter(([first]) => first.source !== 'guesser').length;
    const candidates = [...byTag]
      .map(([tag, readings]) => {
        const seen = count > 0 ? sum(readings.map((reading) => reading.count)) / count : 0;
        const unseen = readings[0].source === 'guesser' ? readings[0].guessed : 1 / attested;
        return this.candidate(tag, readings, (1 - novelty) * seen + novelty * unseen);
      })
      .sort((a, b) => b.prior - a.prior || b.lemmaCount - a.lemmaCount);
    const ambiguityClass =
      attested > 0 && attested < candidates.length
        ? candidates.filter(({ source }) => source !== 'guesser')
        : candidates;
    const { form, lower, casing } = spelling;
    return { form, lower, casing, candidates, ambiguityClass, count, unknown: attested === 0 };
  }

  /** Lemmas are weighed by their sightings with this form and tag, and then in any form. */
  private candidate(tag: Tag, readings: readonly Evidence[], prior: number): Candidate {
    const counts = readings.map((reading) => this.tables.lemmaCounts.get(lemmaKey(reading)) ?? 0);
    const general = readings.map(
      ({ source }, index) => (counts[index] + 0.5) * (source === 'recased' ? OTHER_CASING : 1),
    );
    const weights = readings.map(({ count }, index) => count + general[index] / sum(general));
    const order = [...readings.keys()].sort((a, b) => weights[b] - weights[a]);
    const total = sum(weights);
    const lemmas = order.map((index) => ({ lemma: readings[index].lemma, share: weights[index] / total }));
    return { tag, lemmas, source: readings[0].source, prior, lemmaCount: counts[order[0]] };
  }
}

function guessEvidence({ lemma, tag, probability }: Guess): Evidence {
  return { lemma, tag, source: 'guesser', count: 0, guessed: probability };
}

function groupByTag<Item extends Analysis>(readings: readonly Item[]): Map<Tag, Item[]> {
  const groups = new Map<Tag, Item[]>();
  for (const reading of readings) getOrAdd(groups, reading.tag, () => []).push(reading);
  return groups;
}
