import { addTo } from '../../base/collections';
import { combine, hashText } from '../../base/hash';
import type { Candidate, Source, Word } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';

/** The network's input for words and candidates: hashed features, each with a weight. */

export type AddFeature = (feature: number, weight: number) => void;

const SUFFIXES = [1, 2, 3, 4, 5];
const PREFIXES = [2, 3];
/** An unknown word's later guesses say little. */
const MAX_GUESSES = 8;
const MAX_LEMMAS = 4;
const SOURCES: readonly Source[] = ['dictionary', 'recased', 'lexicon', 'guesser'];

const magnitude = (count: number): number => Math.min(32 - Math.clz32(Math.ceil(count)), 8);

/** A word with a list of its own does not count as unknown, but its form is as new to the network. */
const areGuesses = (ambiguityClass: readonly Candidate[]): boolean => ambiguityClass[0].source === 'guesser';

export class Features {
  private readonly parts: (readonly number[] | undefined)[] = [];

  constructor(private readonly grammar: Grammar) {}

  /** The features of a word's spelling and lemmas. */
  ofSpelling({ lower, casing, count, ambiguityClass }: Word, add: AddFeature): void {
    const unknown = areGuesses(ambiguityClass);
    const text = casing === 'number' || casing === 'mixed' ? lower.replace(/\d/g, '0') : lower;
    add(combine(1, hashText(text)), 1);
    add(combine(2, combine(hashText(casing), unknown ? -1 : Math.min(magnitude(count), 3))), 1);
    for (const length of SUFFIXES)
      if (length < text.length) add(combine(10 + length, hashText(text, -length)), 1);
    for (const length of PREFIXES)
      if (length < text.length) add(combine(20, hashText(text.slice(0, length))), 1);
    if (unknown) return;
    const lemmas = new Map<string, number>();
    let total = 0;
    for (const candidate of ambiguityClass) {
      total += candidate.prior;
      for (const { lemma, share } of candidate.lemmas) addTo(lemmas, lemma, candidate.prior * share);
    }
    for (const [lemma, weight] of [...lemmas].slice(0, MAX_LEMMAS))
      add(combine(3, hashText(lemma)), Math.sqrt(weight / total));
  }

  /** The features of a word's possible tags. A part weighs more, the likelier it is out of context. */
  ofAmbiguity({ ambiguityClass }: Word, add: AddFeature): void {
    const unknown = areGuesses(ambiguityClass);
    const candidates = unknown ? ambiguityClass.slice(0, MAX_GUESSES) : ambiguityClass;
    const shares = new Map<number, number>();
    let [total, set] = [0, 0];
    for (const { tag, prior } of candidates) {
      total += prior;
      set = (set + tag.hash) & 0x3fffffff;
      for (const part of this.partsOf(tag)) addTo(shares, part, prior);
    }
    add(unknown ? 4 : combine(4, set), 1);
    for (const [part, share] of shares) add(part, 0.15 + 0.5 * Math.sqrt(share / total));
  }

  /** Replaces `ofAmbiguity` where an annotator has chosen. */
  ofChoice(tags: readonly Tag[], add: AddFeature): void {
    add(5, 1);
    for (const tag of tags) for (const part of this.partsOf(tag)) add(part, 0.65 / tags.length);
  }

  ofCandidate(word: Word, { tag, source, prior, lemmaCount, lemmas }: Candidate, add: AddFeature): void {
    for (const part of this.partsOf(tag)) add(part, 1);
    const origin = 2 * SOURCES.indexOf(source) + Number(word.unknown);
    const seen = magnitude(word.count);
    const { lemma } = lemmas[0];
    const isName = lemma !== lemma.toLowerCase();
    add(combine(30 + origin, 32 * seen + Math.min(Math.round(-2 * Math.log2(prior)), 20)), 1);
    add(combine(40 + origin, 32 * Math.min(seen, 2) + magnitude(lemmaCount)), 1);
    add(combine(50 + 2 * origin + Number(isName), tag.classIndex), 1);
    if (source !== 'guesser') add(combine(combine(70, hashText(lemma)), tag.classIndex), 1);
  }

  private partsOf(tag: Tag): readonly number[] {
    const { grammar, parts } = this;
    while (parts.length <= tag.id) parts.push(undefined);
    return (parts[tag.id] ??= [
      combine(100, tag.classIndex),
      ...[...tag.values].flatMap((value, attribute) => (value > 0 ? combine(200 + attribute, value) : [])),
      ...(tag.values.some((value) => value > 0) ? [combine(101, tag.hash)] : []),
      ...(grammar.case(tag) ? [combine(102, 256 * tag.classIndex + grammar.case(tag))] : []),
      ...(grammar.gender(tag) ? [combine(103, 256 * grammar.number(tag) + grammar.gender(tag))] : []),
      ...(grammar.agreement(tag) ? [combine(104, grammar.agreement(tag))] : []),
    ]);
  }
}
