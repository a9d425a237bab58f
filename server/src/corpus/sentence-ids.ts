import { t } from '@vscode/l10n';
import { detached } from '../base/collections';
import type { Block, Problem } from './block';
import { quoted } from './formats/block-builder';

/** Is given the blocks of a file in order, and finds the ids that must be unique and are not. */
export class IdCheck {
  private readonly seen = new Set<string>();

  next({ sentence }: Block): Problem[] {
    if (sentence?.id === undefined || !sentence.idSpan) return [];
    if (this.seen.has(sentence.id)) {
      const message = t('An earlier sentence has the id {0} too.', quoted(sentence.id));
      return [{ ...sentence.idSpan, severity: 'warning', message }];
    }
    this.seen.add(detached(sentence.id));
    return [];
  }
}

/** Gives each sentence of a new file an id that no earlier one has. */
export class UniqueIds {
  /** For each id given out, the last suffix that was tried on it. */
  private readonly suffixes = new Map<string, number>();
  private count = 0;
  /** The ids from 1 up to this one are given out too. Most files have no others, and so need no memory. */
  private counted = 0;

  /** A sentence without an id takes its number. */
  next(own: string | undefined): string {
    const wanted = own ?? String(this.count + 1);
    if (this.count++ === this.counted && wanted === String(this.count)) return String(++this.counted);
    let [id, suffix] = [wanted, this.suffixes.get(wanted) ?? 1];
    while (this.isTaken(id)) id = `${wanted}-${++suffix}`;
    this.suffixes.set(detached(id), 1).set(detached(wanted), suffix);
    return id;
  }

  private isTaken(id: string): boolean {
    return this.suffixes.has(id) || (/^[1-9]\d*$/.test(id) && Number(id) <= this.counted);
  }
}
