import { t } from '@vscode/l10n';
import type { Block, NamedSpan, Problem } from './block';
import { MAX_DEPTH, tooDeep } from './limits';

/** Finds the errors of XML nesting that span blocks. Each is placed where a reader would first notice it. */
export class NestingCheck {
  private readonly open: string[] = [];
  private gaveUp = false;

  /** Takes the blocks of a file in order. Offsets are the block's own. */
  next({ nesting }: Block): Problem[] {
    if (!nesting || this.gaveUp) return [];
    const problems = nesting.closes.flatMap((tag) => this.close(tag));
    if (this.open.length + nesting.depth > MAX_DEPTH) {
      this.gaveUp = true;
      // A block that is too deep by itself has reported that already.
      if (nesting.depth <= MAX_DEPTH) problems.push(tooDeep(nesting.deepest));
    }
    this.open.push(...nesting.opens.map(({ name }) => name));
    return problems;
  }

  /** What is wrong with the file ending here, placed at the given offset. */
  end(offset: number): Problem[] {
    if (this.open.length === 0 || this.gaveUp) return [];
    const message = t(
      'The file ends before </{0}>. It may have been cut short.',
      this.open[this.open.length - 1],
    );
    return [{ start: offset, end: offset, message, severity: 'error' }];
  }

  private close({ name, start, end }: NamedSpan): Problem[] {
    const index = this.open.lastIndexOf(name);
    if (index < 0) return [{ start, end, message: t('</{0}> has no start tag.', name), severity: 'error' }];
    const closed = this.open.splice(index);
    if (closed.length === 1) return [];
    const message = t('A <{0}> is still open at </{1}>.', closed[closed.length - 1], name);
    return [{ start, end, message, severity: 'error' }];
  }
}
