import { getOrAdd } from '../base/collections';
import { checkBlock, checkToken, type Finding } from '../checks';
import { RuleCheck, type ViolationsByToken } from '../checks/rule-check';
import type { Readings } from '../columns/context';
import type { ColumnKeeper } from '../columns/keeper';
import type { Treebank } from '../columns/treebank';
import { tokensOf, type Block, type TextEdit } from '../corpus/block';
import { choiceStateOf, isOpen } from '../corpus/choice-state';
import { CorpusDocument } from '../corpus/document';
import type { Format } from '../corpus/format';
import { inLayer, tagLayersIn, wantsUniversal, type TagLayers } from '../corpus/tag-layers';
import { isDecided } from '../corpus/token';
import { asText, certaintyOf, isSuggested } from '../model/accept';
import { fitModel } from '../model/fit';
import type { Model } from '../model/model';
import type { Prediction } from '../model/prediction';
import { sampledBlocks } from '../model/sample';
import type { RuleSet } from '../rules';
import { detectTagset } from '../tagset/detect';
import type { Tagset } from '../tagset/tagset';
import type { DocumentAudit } from './audit/document-audit';
import { documentKeeper } from './document-columns';
import { DocumentTotals, type Kind, type Review, type Tally } from './document-totals';
import type { OnlineLearner } from './learning/online-learner';
import { Lines } from './lines';
import type { Disagreements } from './opinions';
import { countUndecided, type TokenPlace } from './places';
import { Predictions } from './predictions';

/** The tagset is detected from this many tags at the start of the file. */
const SAMPLED_TAGS = 5000;

/** One corpus document and all that is known of it. Every editor feature is a function of this. */
export class DocumentAnalysis {
  /** Replaced when the model calls for another way to read the text. */
  corpus: CorpusDocument;
  lines: Lines;
  /** The model's tagset if that fits the file, else the one detected, if any. */
  tagset: Tagset | undefined;
  /** Why the model that was offered is not in use. */
  mismatch: string | undefined;
  /** Set when the model's tags are mapped to the file's tagset, and says so. */
  notice: string | undefined;
  /** The confidence from which a suggestion needs no second look. */
  threshold = Infinity;
  /** Missing where nothing is learned from the annotator. */
  learner: OnlineLearner | undefined;
  /** Set in a file that was merged from several annotations. */
  disagreements: Disagreements | undefined;
  /** The audit's findings and the marks. Missing outside an editor. Call `recheck` when they change. */
  audit: DocumentAudit | undefined;

  private treebank: Treebank = [];
  private keptBy: { readonly keeper: ColumnKeeper | undefined } | undefined;
  private offered: Model | undefined;
  private refusal: string | undefined;
  private predictions: Predictions | undefined;
  private reviews = new WeakMap<Block, Review>();
  private totals = new DocumentTotals(this);
  private rulesFor: ((tagset: Tagset) => RuleSet | undefined) | undefined;
  private violations = new WeakMap<Block, ViolationsByToken>();
  /** An edit beyond this offset cannot change the tagset. */
  private sampleEnd = Infinity;

  constructor(
    /** What the text was recognised as. */
    readonly detectedFormat: Format,
    text: string,
  ) {
    this.corpus = new CorpusDocument(detectedFormat, text);
    this.lines = new Lines(this.corpus);
    this.matchTagsets();
  }

  /** The detected format, or its alternative. */
  get format(): Format {
    return this.corpus.format;
  }

  get isReadOnly(): boolean {
    return this.format.importedAs !== undefined;
  }

  /** Undefined when there is none, or when it is for another tagset. */
  get model(): Model | undefined {
    return this.predictions?.model;
  }

  /** Undefined in a format whose words have no columns beside their readings. */
  get keeper(): ColumnKeeper | undefined {
    return (this.keptBy ??= { keeper: documentKeeper(this.corpus, this.tagset, this.model, this.treebank) })
      .keeper;
  }

  /** Takes a sample of the workspace's other files, whose way of filling the columns is followed. */
  useTreebank(treebank: Treebank): void {
    this.treebank = treebank;
    this.keptBy = undefined;
    this.recheck();
  }

  /** For a token with no choice, the suggestion made so far. A neighbour's columns may depend on it. */
  suggestedIn(block: Block): Readings {
    return (index) => {
      const best = this.predictions?.soFar(block)?.predictions[index]?.best;
      return best && !isDecided(tokensOf(block)[index]) ? asText(best) : undefined;
    };
  }

  /** `refusal` says why there is no model, where none suits the document. */
  useModel(model: Model | undefined, precision?: number, refusal?: string): void {
    this.offered = model;
    this.refusal = refusal;
    this.threshold = model?.threshold(precision) ?? Infinity;
    this.forgetReviews();
    this.readAsModelDoes();
    this.matchTagsets();
  }

  useLearner(learner: OnlineLearner | undefined): void {
    this.learner = learner;
    this.predictions &&= new Predictions(this.predictions.model, learner);
    this.forgetReviews();
  }

  useRules(rulesFor: typeof this.rulesFor): void {
    this.rulesFor = rulesFor;
    this.forgetReviews();
  }

  /** The tokens whose choices the rules forbid. Undefined with no rules, and in a broken sentence. */
  violationsIn(block: Block): ViolationsByToken | undefined {
    const { tagset, model } = this;
    const rules = tagset && !block.broken ? this.rulesFor?.(tagset) : undefined;
    if (!tagset || !rules) return undefined;
    return getOrAdd(this.violations, block, () =>
      new RuleCheck(rules, tagset, model).violationsIn(tokensOf(block)),
    );
  }

  /** Applies edits one after another. Only the sentences that they touch are parsed and predicted again. */
  update(edits: readonly TextEdit[]): void {
    for (const { start, end, text } of edits) this.corpus.update(start, end, text);
    this.lines = new Lines(this.corpus, this.lines);
    if (edits.some(({ start }) => start <= this.sampleEnd)) this.matchTagsets();
  }

  /** A copy to try edits on. It shares all that is known of the blocks, and its tagset stays as it is. */
  fork(): DocumentAnalysis {
    void this.keeper;
    const copy: DocumentAnalysis = Object.assign(new DocumentAnalysis(this.detectedFormat, ''), this);
    copy.corpus = this.corpus.fork();
    copy.lines = new Lines(copy.corpus, this.lines);
    copy.sampleEnd = -1;
    return copy;
  }

  /** Runs the model if it has not seen the token yet. Undefined with no model, and in a broken sentence. */
  predict({ block, index }: Pick<TokenPlace, 'block' | 'index'>): Prediction | undefined {
    if (this.predictions && !this.predictions.soFar(block)?.predictions[index])
      this.totals.notePredicted(block);
    return this.predictions?.of(block, index);
  }

  hasPredictions(block: Block): boolean {
    return this.predictions?.soFar(block) !== undefined;
  }

  /** Applies the latest corrections to these tokens. Says whether any suggestion changed. */
  revise(block: Block, indices: readonly number[]): boolean {
    if (!this.predictions?.revise(block, indices)) return false;
    this.reviews.delete(block);
    this.totals.notePredicted(block);
    return true;
  }

  /** What the model makes of the token's form in its context, whatever readings the token has. */
  predictForm({ block, index }: TokenPlace): Prediction | undefined {
    return this.predictions?.ofForm(block, index);
  }

  /** Whether the model has nothing left to do in the block. */
  isPredicted(block: Block): boolean {
    return (
      !this.predictions ||
      block.broken ||
      (this.predictions.soFar(block)?.count ?? 0) === tokensOf(block).length
    );
  }

  /** Whether the token needs a person: it has no confident suggestion, or it has a problem. */
  isDoubt(place: TokenPlace): boolean {
    if (place.block.broken || choiceStateOf(place) === 'ruled-out') return false;
    const prediction = this.predict(place);
    if (this.lacksConfidence(place.block, place.index, prediction)) return true;
    const { format, tagset, audit, keeper } = this;
    const context = { format, tagset, audit, keeper, violations: this.violationsIn(place.block) };
    return checkToken(place.block, place.index, prediction, context).some(isProblem);
  }

  /** Checks a block with the predictions made so far. It never runs the model. */
  review(block: Block): Review {
    const { predictions, count: predicted = 0 } = this.predictions?.soFar(block) ?? {};
    const known = this.reviews.get(block);
    if (known?.predicted === predicted) return known;

    const tokens = tokensOf(block);
    // Rules may ask the model for candidates, so they run only once the model has reached the block.
    const violations = predicted > 0 || !this.model ? this.violationsIn(block) : undefined;
    const { format, tagset, audit, keeper } = this;
    const findings = checkBlock(block, { format, tagset, audit, keeper, predictions, violations });
    const withProblems = new Set(findings.filter(isProblem).map((finding) => finding.token));
    const isDoubt = (index: number): boolean =>
      (withProblems.has(index) && choiceStateOf({ block, index }) !== 'ruled-out') ||
      ((!this.model || predictions?.[index] !== undefined) &&
        this.lacksConfidence(block, index, predictions?.[index]));
    const review = {
      findings,
      predicted,
      tokens: tokens.length,
      undecided: countUndecided(block),
      doubts: block.broken ? 0 : tokens.filter((_, index) => isDoubt(index)).length,
    };
    this.reviews.set(block, review);
    return review;
  }

  tally(): Tally {
    const { tokens, undecided, doubts } = this.totals.summary(this.corpus.blocks);
    return { tokens, undecided, doubts };
  }

  /** Whether the model has nothing left to do in any block. */
  isAllPredicted(): boolean {
    return this.totals.summary(this.corpus.blocks).unpredicted === 0;
  }

  /** [block] the kinds of its findings. */
  kindsOfFindings(): readonly (readonly Kind[])[] {
    return this.totals.summary(this.corpus.blocks).kinds;
  }

  /** Reviews the outdated blocks one a step, so that asking for the totals does not do all at once. */
  reviewing(): Iterable<void> {
    return this.totals.catchUp(this.corpus.blocks);
  }

  /** Has every block reviewed anew, with the predictions and rule violations that are known. */
  recheck(): void {
    this.reviews = new WeakMap();
    this.totals = new DocumentTotals(this);
  }

  private forgetReviews(): void {
    this.recheck();
    this.violations = new WeakMap();
  }

  private lacksConfidence(block: Block, index: number, prediction: Prediction | undefined): boolean {
    // An unsure segmentation is one doubt, and not one more for each of its rivals.
    if (!isOpen({ block, index }) || !isSuggested(prediction)) return false;
    return (prediction ? certaintyOf(prediction) : 0) < this.threshold;
  }

  /** A model of features wants them read as the tags, even from a file that has positional tags too. */
  private readAsModelDoes(): void {
    const format = inLayer(
      this.detectedFormat,
      this.offered ? wantsUniversal(this.offered.tagset) : this.hasFinerFeatures(),
    );
    if (format === this.format) return;
    this.corpus = new CorpusDocument(format, this.corpus.textOf());
    this.keptBy = undefined;
    this.lines = new Lines(this.corpus);
  }

  /** Which layers have tags at the start of the document. */
  layers(): TagLayers {
    const { detectedFormat: format } = this;
    const blocks = sampledBlocks(this.corpus.blocks);
    return tagLayersIn(
      format,
      format === this.format ? blocks : blocks.map(({ text }) => format.parse(text)),
    );
  }

  /** A text of an unknown language that has no tags yet gets those that every treebank has. */
  private hasFinerFeatures(): boolean {
    if (!this.detectedFormat.alternative) return false;
    const layers = this.layers();
    return layers.own || layers.universal ? wantsUniversal(undefined, [layers]) : this.refusal !== undefined;
  }

  private matchTagsets(): void {
    const tags = this.sampleTags();
    const { model, notice, problem } = this.offered ? fitModel(this.offered, tags) : {};
    this.mismatch = problem ?? this.refusal;
    this.notice = notice;
    const tagset = model?.tagset ?? detectTagset(tags);
    if (model === this.model && tagset === this.tagset) return;
    this.tagset = tagset;
    this.keptBy = undefined;
    this.predictions = model && new Predictions(model, this.learner);
    this.forgetReviews();
  }

  private sampleTags(): string[] {
    const tags: string[] = [];
    for (const [index, block] of this.corpus.blocks.entries()) {
      for (const token of tokensOf(block)) {
        for (const { tag } of token.readings) tags.push(tag);
        if (tags.length < SAMPLED_TAGS) continue;
        this.sampleEnd = this.corpus.startOf(index) + token.end;
        return tags;
      }
    }
    this.sampleEnd = Infinity;
    return tags;
  }
}

function isProblem({ token, severity }: Finding): boolean {
  return token !== undefined && severity !== 'hint';
}
