import { t } from '@vscode/l10n';
import { QueryError, type Name } from './syntax';

const MAX_NESTING = 100;

/** Steps through the text of a query, past the spaces. */
export class Scanner {
  /** Where the next piece starts. */
  at = 0;
  /** Where the last one ended. */
  end = 0;
  private depth = 0;

  constructor(readonly text: string) {
    this.moveTo(0);
  }

  sees(piece: RegExp): boolean {
    return this.match(piece) !== undefined;
  }

  take(piece: RegExp): Name | undefined {
    const text = this.match(piece);
    if (text === undefined) return undefined;
    const start = this.at;
    this.moveTo(start + text.length);
    return { text, start, end: this.end };
  }

  /** `wanted` names the piece in the message. */
  expect(piece: RegExp, wanted: string): Name {
    return this.take(piece) ?? this.lacks(wanted);
  }

  lacks(wanted: string): never {
    const found = this.match(/[\p{L}\p{N}]+|./su);
    throw new QueryError(
      { start: this.at, end: this.at + (found?.length ?? 0) },
      found === undefined
        ? t('Expected {0}, but the query ends.', wanted)
        : t('Expected {0}, but found {1}', wanted, found),
    );
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_NESTING) {
      const place = { start: this.at, end: this.at };
      throw new QueryError(place, t('The query is nested past the limit of {0} levels.', MAX_NESTING));
    }
    const result = read();
    this.depth--;
    return result;
  }

  private match({ source, flags }: RegExp): string | undefined {
    const sticky = new RegExp(source, `${flags}y`);
    sticky.lastIndex = this.at;
    return sticky.exec(this.text)?.[0];
  }

  private moveTo(end: number): void {
    this.at = this.end = end;
    this.at += this.match(/\s*/)?.length ?? 0;
  }
}
