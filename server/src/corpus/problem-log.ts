import { InputError } from '../base/errors';
import { plural } from '../base/language';
import type { Tell } from '../tasks/reporter';
import { placeName, positionIn, type PlacedBlock } from './source';

const MOST_SHOWN = 50;

/** Tells of the syntax problems met on the way through a corpus, for commands other than `check`. */
export class ProblemLog {
  errors = 0;
  brokenSentences = 0;
  private seen = 0;

  constructor(private readonly tell: Tell) {}

  /** Throws at a problem that is past a limit. */
  take(file: string, placed: PlacedBlock): void {
    const { problems, broken, sentence } = placed.block;
    if (broken && sentence) this.brokenSentences++;
    for (const { start, severity, message, pastLimit } of problems) {
      const place = (): string => placeName(file, positionIn(placed, start));
      if (pastLimit) throw new InputError(`${place()}: ${message}`);
      if (severity === 'error') this.errors++;
      if (++this.seen <= MOST_SHOWN) this.tell(`${place()}: ${severity}: ${message}`);
    }
  }

  finish(): void {
    const hidden = this.seen - MOST_SHOWN;
    if (hidden <= 0) return;
    this.tell(
      plural(
        hidden,
        '{0} more problem not shown. disamb check lists them all.',
        '{0} more problems not shown. disamb check lists them all.',
      ),
      'note',
    );
  }
}
