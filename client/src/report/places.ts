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

export function shifted(place: Place, { range: { start, end }, text }: Change): Place {
  if ((place.line - end.line || place.character - end.character) < 0) return place;
  const lines = text.split('\n');
  const newEnd = lines[lines.length - 1].length + (lines.length === 1 ? start.character : 0);
  return {
    ...place,
    line: place.line - end.line + start.line + lines.length - 1,
    character: place.character + (place.line === end.line ? newEnd - end.character : 0),
  };
}

/** Where the tokens of a report are. Mending one of them in the gold file moves those after it. */
export class Places {
  private places: readonly Place[];
  private readonly files: readonly string[];

  constructor(mistakes: readonly Pick<Mistake, 'file' | 'form' | 'line' | 'column'>[]) {
    this.places = mistakes.map(({ file, form, line, column }) => ({
      file,
      form,
      line: line - 1,
      character: column - 1,
    }));
    this.files = [...new Set(mistakes.map(({ file }) => file))];
  }

  at(index: unknown): Place | undefined {
    return typeof index === 'number' ? this.places[index] : undefined;
  }

  follow(isChanged: (file: string) => boolean, changes: readonly Change[]): void {
    const changed = this.files.find(isChanged);
    if (changed === undefined) return;
    this.places = this.places.map((place) =>
      place.file === changed ? changes.reduce(shifted, place) : place,
    );
  }
}
