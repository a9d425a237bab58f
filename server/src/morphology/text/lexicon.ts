import type { ParsedReading } from '../dictionary';

/** What segmentation asks of a model. */
export interface TextLexicon {
  /** Whether the conventions of NKJP and the spelling of Polish apply. */
  readonly isPolish: boolean;
  /** Whether a dictionary or the training corpus has the form. */
  knows(form: string): boolean;
  /** How often the training corpus had it, in any letter case. */
  timesSeen(form: string): number;
  /** `initial` is for a form that may start a sentence. */
  likeliest(form: string, initial: boolean): ParsedReading;
  readingsOf(form: string): readonly ParsedReading[];
}

/** Whether the word, which has a capital, would ordinarily be written without one. */
export function isCommonWord(form: string, lexicon: TextLexicon, initial = true): boolean {
  if (form.length <= 1 || form[0] === form[0].toLowerCase()) return /^[AIOUWZ]$/.test(form);
  const { lemma } = lexicon.likeliest(form, initial);
  return lemma === lemma.toLowerCase();
}
