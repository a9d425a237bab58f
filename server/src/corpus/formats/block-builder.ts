import type { Block, Nesting, Problem, SourceSentence, SourceToken, Span } from '../block';
import { limitPassedBy } from '../limits';

/** Corpus text as a message shows it. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** A fix that puts this text in place of a span. */
export function replacementFix({ start, end }: Span, text: string, title: string): Problem['fix'] {
  return { title, edits: [{ start, end, text }] };
}

/** Gathers what a parser finds in one block, and enforces the limits. */
export class BlockBuilder {
  readonly tokens: SourceToken[] = [];
  readonly problems: Problem[] = [];

  constructor(readonly text: string) {}

  error({ start, end }: Span, message: string, fix?: Problem['fix']): void {
    this.problems.push({ start, end, message, severity: 'error', fix });
  }

  warn({ start, end }: Span, message: string, fix?: Problem['fix']): void {
    this.problems.push({ start, end, message, severity: 'warning', fix });
  }

  /** A token past a limit is left out, so that no later layer has to guard against it. */
  add(token: SourceToken): void {
    const problem = limitPassedBy(token);
    if (problem) this.problems.push(problem);
    else this.tokens.push(token);
  }

  finish(sentence: Omit<SourceSentence, 'tokens'>, nesting?: Nesting): Block {
    const { text, tokens, problems } = this;
    const { start, end, startsParagraph, id, idSpan, joinsNext } = sentence;
    return {
      text,
      sentence:
        tokens.length > 0 ? { tokens, start, end, startsParagraph, id, idSpan, joinsNext } : undefined,
      problems: problems.sort((a, b) => a.start - b.start),
      broken: problems.some(({ severity }) => severity === 'error'),
      nesting,
    };
  }
}

/** The phrases whose patterns occur in the text, for `Format.extrasIn`. */
export function phrasesFound(text: string, patterns: Readonly<Record<string, RegExp>>): string[] {
  return Object.keys(patterns).filter((phrase) => patterns[phrase].test(text));
}
