import type { Language } from '../../../common/language';
import type { Notation } from './notation';

/** A tagset as data: what `server/resources/tagsets/*.json` and a model file hold. */
export interface TagsetDefinition {
  /** The name that `--tagset` takes. */
  readonly name: string;
  /** The name that messages use. */
  readonly title: string;
  /** `colon` if missing. */
  readonly notation?: Notation;
  readonly attributes: readonly AttributeDefinition[];
  readonly classes: readonly ClassDefinition[];
  /** The tag that analysers give a word they do not know. It is never a candidate. */
  readonly unknownTag?: string;
  readonly hints: GrammarHints;
  /** For a tagset that has grown: its size when its model was first trained. */
  readonly original?: TagsetSize;
}

export interface TagsetSize {
  readonly classes: number;
  /** [attribute] how many values it has. */
  readonly values: readonly number[];
}

/** The most values that an attribute can have, since a tag keeps each in a byte. */
export const MOST_VALUES = 255;

/** The name of a tagset that was made up from a corpus's tags. */
export const INFERRED = 'inferred';

/** Numbers that go into a model must be worked out from this size, which stays the same as the tagset grows. */
export function originalSize({ original, classes, attributes }: TagsetDefinition): TagsetSize {
  return original ?? { classes: classes.length, values: attributes.map(({ values }) => values.length) };
}

export type { Language };

export interface Term {
  readonly name: string;
  readonly gloss?: Readonly<Record<Language, string>>;
}

export interface AttributeDefinition extends Term {
  readonly values: readonly Term[];
}

export interface ClassDefinition extends Term {
  /** Attribute names in the order of the tag. A trailing `?` marks an optional one. */
  readonly attributes: readonly string[];
}

/** All that taggers know of the grammar. Whatever is left out turns its features off. */
export interface GrammarHints {
  /** The names of the attributes that words agree in. */
  readonly number?: string;
  readonly case?: string;
  readonly gender?: string;
  readonly person?: string;
  /** The names of the classes in each grammatical role. */
  readonly verbs?: readonly string[];
  readonly nouns?: readonly string[];
  readonly modifiers?: readonly string[];
  readonly numerals?: readonly string[];
  readonly prepositions?: readonly string[];
  readonly conjunctions?: readonly string[];
  readonly punctuation?: readonly string[];
  /** Lower-case forms that negate the verb after them. */
  readonly negations?: readonly string[];
}

export function glossOf(term: Term, language: Language = 'en'): string {
  return term.gloss?.[language] ?? term.name;
}
