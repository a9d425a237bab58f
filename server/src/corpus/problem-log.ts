import { InputError } from '../base/errors';
import { plural } from '../base/language';
import { placeName } from '../base/wording';
import { Reporter } from '../tasks/reporter';
import { positionIn, type PlacedBlock } from './position';

const MOST_SHOWN = 50;

/** Reports the syntax problems met on the way through a corpus, for operations other than `check`. */
export class ProblemLog {
  errors = 0;
  brokenSentences = 0;
  private seen = 0;

  constructor(private readonly reporter: Reporter) {}

  /** Throws at a problem that is past a limit. */
  take(file: string, placed: PlacedBlock): void {
    const { problems, broken, sentence } = placed.block;
    if (broken && sentence) this.brokenSentences++;
    for (const { start, severity, message, pastLimit } of problems) {
      const place = (): string => placeName(file, positionIn(placed, start));
      if (pastLimit) throw new InputError(`${place()}: ${message}`);
      if (severity === 'error') this.errors++;
      if (++this.seen <= MOST_SHOWN) this.reporter.warn(`${place()}: ${severity}: ${message}`, 'problem');
    }
  }

  finish(): void {
    const hidden = this.seen - MOST_SHOWN;
    if (hidden <= 0) return;
    this.reporter.note(
      plural(
        hidden,
        '{0} more problem not shown. disamb check lists them all.',
        '{0} more problems not shown. disamb check lists them all.',
      ),
    );
  }
}
