import { getOrAdd } from '../base/collections';
import { expandDots } from '../tagset/dotted';
import { AccuracyTally, type PrecisionTarget } from './accuracy';
import { goldTags, isRight, tagOf, type Answer, type SentenceAnswers, type TestSentence } from './answer';
import { canMeasure, CATEGORIES, categoriesOf, CategoryTally } from './categories';
import { ColumnTally } from './column-scores';
import { Comparison } from './comparison';
import { ConfusionTally } from './confusion';
import { EnsembleTally } from './ensemble';
import { mistakeAt } from './mistake';
import { precisionCurve, thinned } from './reliability';
import type { EvaluationReport, Subject } from './report';
import { Score } from './score';
import { SegmentationTally } from './segmentation';
import { TagTally } from './tag-scores';

export interface SentenceOptions {
  readonly fold?: number;
  /** [token] the answers of the system that this one is compared with. */
  readonly rival?: readonly Answer[];
}

export interface ReportOptions {
  readonly subject: Subject;
  /** Missing when the answers came from a file. */
  readonly model?: PrecisionTarget & { readonly voter?: string };
  readonly rival?: string;
}

/** Takes a corpus one sentence at a time, and keeps only counts and a few mistakes. */
export class Evaluation {
  private accuracy: AccuracyTally | undefined;
  private measurable = CATEGORIES;
  private readonly categories = new CategoryTally();
  private readonly columns = new ColumnTally();
  private readonly segmented = new SegmentationTally();
  private readonly confusion = new ConfusionTally();
  private readonly tags = new TagTally();
  private readonly weak = new Score();
  private readonly strong = new Score();
  private several = 0;
  private readonly ensemble = new EnsembleTally();
  private readonly comparison = new Comparison();
  private readonly themes = new Map<string, Score>();

  constructor(private readonly fromText = false) {}

  add(
    sentence: TestSentence,
    { answers, found, tagset, theme }: SentenceAnswers,
    { fold = 0, rival }: SentenceOptions = {},
  ): void {
    this.columns.add(sentence.tokens, answers);
    if (found)
      this.segmented.add(
        found,
        answers.map(({ missegmented, tokensStarting = 1 }) => ({
          isRight: !missegmented,
          starting: tokensStarting,
        })),
      );
    const scored = sentence.tokens.flatMap((token, index) => {
      if (token.gold.length === 0) return [];
      const [gold, answer] = [goldTags(token.gold), answers[index]];
      return { index, gold, answer, categories: categoriesOf(token.form, gold, answer) };
    });
    if (scored.length === 0) return;
    this.accuracy ??= new AccuracyTally(tagset, this.fromText);

    for (const { index, gold, answer } of scored) {
      this.accuracy.add(sentence.tokens[index].gold, answer, fold);
      this.addChoices(gold, answer);
      const tag = tagOf(answer);
      const wanted = this.confusion.nearest(gold, tag ?? '', tagset);
      this.tags.add(wanted, tag);
      this.confusion.add(wanted, tag ?? '', tagset, fold, () =>
        mistakeAt(sentence, index, wanted, tag ?? ''),
      );
    }

    const rightsOf = (given: readonly Answer[]): boolean[] =>
      scored.map(({ index, gold }) => isRight(tagOf(given[index]), gold));
    const rights = rightsOf(answers);
    this.measurable = this.measurable.filter((category) =>
      scored.every(({ answer }) => canMeasure(category, answer)),
    );
    this.categories.add(
      scored.map(({ categories }) => categories),
      rights,
      fold,
    );
    if (rival) this.comparison.add(rights, rightsOf(rival));
    if (theme !== undefined)
      for (const right of rights) getOrAdd(this.themes, theme, () => new Score()).add(right, fold);
    const voted = scored.flatMap(({ gold, categories, answer: { proposals } }) =>
      proposals ? { gold, categories, proposals } : [],
    );
    if (voted.length === scored.length) this.ensemble.add(voted, fold);
  }

  /** Undefined if no token had a gold reading. */
  report({ subject, model, rival }: ReportOptions): EvaluationReport | undefined {
    const { accuracy, measurable } = this;
    if (!accuracy) return undefined;
    const themes = [...this.themes].map(([name, { measure }]) => ({ name, ...measure }));
    return {
      subject,
      ...accuracy.report(model),
      segmented: this.fromText ? this.segmented.report() : undefined,
      columns: this.columns.report(),
      categories: this.categories.breakdown(measurable),
      correctness: { weak: this.weak.value, strong: this.strong.value, several: this.several },
      folds: accuracy.folds,
      significance: rival === undefined ? undefined : this.comparison.significance(rival),
      ensemble: this.ensemble.report(measurable, model?.voter),
      themes: themes.length > 0 ? themes : undefined,
      attributes: this.confusion.report(),
      tags: this.tags.report(),
      reliability: model && accuracy.reliability.bins,
      acceptance: model && thinned(precisionCurve(accuracy.predictions)),
      mistakes: this.confusion.mistakes,
    };
  }

  private addChoices(gold: readonly string[], { reading, alsoChosen = [] }: Answer): void {
    const wanted = new Set(gold);
    const chosen = new Set((reading ? [reading.tag, ...alsoChosen] : []).flatMap(expandDots));
    const shared = [...chosen].filter((tag) => wanted.has(tag)).length;
    this.weak.add(shared > 0);
    this.strong.add(shared === wanted.size && shared === chosen.size);
    if (wanted.size > 1 || chosen.size > 1) this.several++;
  }
}

/** The figures alone, with no text of the corpus. */
export function withoutMistakes({ mistakes: _mistakes, ...report }: EvaluationReport): EvaluationReport {
  const attributes = report.attributes.map((attribute) => ({
    ...attribute,
    confusion: attribute.confusion.map(({ gold, predicted, count }) => ({ gold, predicted, count })),
  }));
  return { ...report, attributes };
}
