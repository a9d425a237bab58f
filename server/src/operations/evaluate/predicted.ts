import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { Aligner } from '../../metrics/alignment';
import type { Answer, SentenceAnswers } from '../../metrics/answer';
import { foundBy } from '../../metrics/segmentation';
import type { Tagset } from '../../tagset/tagset';
import type { PlacedSentence, PlacedToken } from './gold-sentences';
import type { System } from './system';

const lettersOf = (tokens: readonly PlacedToken[]): string => tokens.map(({ form }) => form).join('');

/** The choices in a tagged copy of the gold corpus, read in step with it. */
export class PredictedFile implements System {
  private readonly aligner = new Aligner<PlacedToken>();
  private readonly sentences = new Aligner();

  constructor(
    private readonly path: string,
    private readonly runs: AsyncGenerator<PlacedSentence[], undefined>,
    private readonly tagset: Tagset,
    /** Whether its tokens may differ from the gold ones. */
    private readonly fromText = false,
  ) {}

  async answersFor(run: readonly PlacedSentence[]): Promise<SentenceAnswers[]> {
    const results: SentenceAnswers[] = [];
    for (const { tokens } of run) {
      const answers: Answer[] = [];
      for (const gold of tokens) {
        await this.readOn(gold.form);
        answers.push(this.answer(gold));
      }
      const found = this.fromText ? foundBy(this.sentences.match(lettersOf(tokens))) : undefined;
      results.push({ answers, found, tagset: this.tagset });
    }
    return results;
  }

  async finish(): Promise<void> {
    await this.readOn('?');
    const extra = this.aligner.upcoming;
    if (extra)
      throw new InputError(t('{0}: The gold corpus has ended before "{1}".', extra.place(), extra.form));
  }

  async close(): Promise<void> {
    await this.runs.return(undefined);
  }

  private async readOn(form: string): Promise<void> {
    while (!this.aligner.covers(form)) {
      const { value } = await this.runs.next();
      if (!value) return;
      for (const { tokens } of value) this.aligner.add(tokens);
      if (this.fromText) this.sentences.add(value.map(({ tokens }) => ({ form: lettersOf(tokens) })));
    }
  }

  private answer(gold: PlacedToken): Answer {
    const found = this.aligner.upcoming;
    const { same, starting, clash } = this.aligner.match(gold.form);
    if (same) {
      const [reading, ...others] = same.gold;
      return { reading, alsoChosen: others.map(({ tag }) => tag), columns: () => same.goldColumns };
    }
    if (this.fromText && !clash) return { missegmented: true, tokensStarting: starting };
    const theirs = found ? t('{0} has "{1}"', found.place(), found.form) : t('{0} has ended', this.path);
    const advice = clash
      ? t('The texts must be the same.')
      : t('Add --from-text to score another segmentation.');
    throw new InputError(
      t('{0}: The gold corpus has "{1}" where {2}. {3}', gold.place(), gold.form, theirs, advice),
    );
  }
}
