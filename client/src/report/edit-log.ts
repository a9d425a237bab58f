import type { Mistake } from '../../../server/src/lsp/messages';

/** Counted from 0, as the editor counts. */
interface Point {
  readonly line: number;
  readonly character: number;
}

export interface Place extends Point {
  readonly file: string;
  readonly form: string;
}

export interface Change {
  readonly range: { readonly start: Point; readonly end: Point };
  readonly text: string;
}

function shifted(place: Place, { range: { start, end }, text }: Change): Place {
  if ((place.line - end.line || place.character - end.character) < 0) return place;
  const lines = text.split('\n');
  const newEnd = lines[lines.length - 1].length + (lines.length === 1 ? start.character : 0);
  return {
    ...place,
    line: place.line - end.line + start.line + lines.length - 1,
    character: place.character + (place.line === end.line ? newEnd - end.character : 0),
  };
}

/** A token as the server reports it, with its line and column counted from 1. */
export type ReportedToken = Pick<Mistake, 'file' | 'form' | 'line' | 'column'>;

/** The edits made since a report or a search, which move the tokens that it lists. */
export class EditLog {
  private readonly byFile = new Map<string, (readonly Change[])[]>();

  record(file: string, changes: readonly Change[]): void {
    const log = this.byFile.get(file) ?? [];
    log.push(changes);
    this.byFile.set(file, log);
  }

  /** Where the token is now. */
  locate({ file, form, line, column }: ReportedToken): Place {
    return (this.byFile.get(file)?.flat() ?? []).reduce(shifted, {
      file,
      form,
      line: line - 1,
      character: column - 1,
    });
  }
}

/** The mistake that a page names. It can name one of its report's by number, and never a file. */
export function mistakeAt(mistakes: readonly ReportedToken[], index: unknown): ReportedToken | undefined {
  return typeof index === 'number' ? mistakes[index] : undefined;
}
