import { addTo, getOrAdd, sum } from '../base/collections';
import type { Vocabulary } from './model';

/** Tells whether a text is in a known language, by its words and by the letters in them. */

const WORD = /^[\p{Ll}\p{Lo}][\p{L}\p{M}]+$/u;
/** With fewer words, a vocabulary says nothing about letters. */
const FEWEST_WORDS = 30;
const MOST_WORDS = 600;
/** One word in this many is held out, to measure what the language's own new words cost. */
const HELD_OUT = 4;
const CONTEXT = 2;
const ALPHABET = 200;

/** A text with this share of known words is in the language, whatever its letters. */
export const FAMILIAR = 0.5;
/** In nats a letter: how much dearer than the language's own a text's words may be, on another topic or in another spelling. */
const TOLERANCE = 0.5;
/** Allowances for chance. They fall with the square root of the number of words in the text, and in the vocabulary. */
const TEXT_CHANCE = 2;
const VOCABULARY_CHANCE = 4;
const FEWEST_JUDGED = 3;

/** The distinct words among these forms, commonest first. Names and numbers belong to no language, and are left out. */
export function wordsAmong(forms: Iterable<string>, most = MOST_WORDS): string[] {
  const counts = new Map<string, number>();
  for (const form of forms) if (WORD.test(form)) addTo(counts, form.normalize());
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, most)
    .map(([word]) => word);
}

export function formsInText(text: string): string[] {
  return text.match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** Trigrams of letters, with Witten-Bell smoothing. */
class Letters {
  /** By the letters before: how often each letter came next, and all of them together. */
  private readonly contexts = new Map<string, { total: number; readonly next: Map<string, number> }>();

  constructor(words: readonly string[]) {
    for (const [before, letter] of words.flatMap(trigramsOf)) {
      for (let from = 0; from <= CONTEXT; from++) {
        const context = getOrAdd(this.contexts, before.slice(from), () => ({ total: 0, next: new Map() }));
        addTo(context.next, letter);
        context.total++;
      }
    }
  }

  /** The mean surprise at a letter of these words, in nats. */
  cost(words: readonly string[]): number {
    const costs = words.flatMap(trigramsOf).map(([before, letter]) => {
      let probability = 1 / ALPHABET;
      for (let from = CONTEXT; from >= 0; from--) {
        const context = this.contexts.get(before.slice(from));
        if (!context) break;
        const { total, next } = context;
        probability = ((next.get(letter) ?? 0) + next.size * probability) / (total + next.size);
      }
      return -Math.log(probability);
    });
    return sum(costs) / costs.length;
  }
}

function trigramsOf(word: string): [before: string, letter: string][] {
  const padded = `${' '.repeat(CONTEXT)}${word} `;
  return Array.from({ length: word.length + 1 }, (_, at) => [
    padded.slice(at, at + CONTEXT),
    padded[at + CONTEXT],
  ]);
}

interface Profile {
  readonly letters: Letters;
  /** What new words of the language cost. The smaller the vocabulary, the higher it is. */
  readonly expected: number;
  readonly size: number;
}

const profiles = new WeakMap<Vocabulary, Profile | undefined>();

function profileOf(vocabulary: Vocabulary): Profile | undefined {
  if (profiles.has(vocabulary)) return profiles.get(vocabulary);
  const words = vocabulary.words().filter((word) => WORD.test(word));
  const letters = new Letters(words.filter((_, index) => index % HELD_OUT > 0));
  const expected = letters.cost(words.filter((_, index) => index % HELD_OUT === 0));
  profiles.set(
    vocabulary,
    words.length < FEWEST_WORDS ? undefined : { letters, expected, size: words.length },
  );
  return profiles.get(vocabulary);
}

/** The share of the words that the vocabulary has, or 0 of none. */
export function knownShare(vocabulary: Vocabulary, words: readonly string[]): number {
  return words.filter((word) => vocabulary.knows(word)).length / Math.max(words.length, 1);
}

/** Whether there is good evidence that these distinct words are of another language. */
export function isForeign(vocabulary: Vocabulary, words: readonly string[]): boolean {
  if (words.length < FEWEST_JUDGED || knownShare(vocabulary, words) >= FAMILIAR) return false;
  const profile = profileOf(vocabulary);
  if (!profile) return false;
  const chance = TEXT_CHANCE / Math.sqrt(words.length) + VOCABULARY_CHANCE / Math.sqrt(profile.size);
  return profile.letters.cost(words) - profile.expected > TOLERANCE + chance;
}

/** Like `!isForeign`, but a vocabulary that is too small to judge by letters must know some of the words. */
export function isOwn(vocabulary: Vocabulary, words: readonly string[]): boolean {
  if (knownShare(vocabulary, words) >= FAMILIAR) return true;
  if (profileOf(vocabulary)) return !isForeign(vocabulary, words);
  const own = vocabulary.words().filter((word) => WORD.test(word));
  return own.filter((word) => words.includes(word)).length >= FAMILIAR * Math.max(own.length, 1);
}

export function vocabularyOf(words: readonly string[]): Vocabulary {
  const known = new Set(words);
  return { words: () => words, knows: (word) => known.has(word) };
}
