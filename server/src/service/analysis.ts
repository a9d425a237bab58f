import { getOrAdd } from '../base/collections';
import type { Block, TextEdit } from '../corpus/block';
import { CorpusDocument } from '../corpus/document';
import type { Format } from '../corpus/format';
import { fitModel } from '../model/compatibility';
import type { Judgement } from '../model/judgement';
import type { Model } from '../model/model';
import type { RuleSet } from '../rules';
import { detectTagset } from '../tagset/detect';
import type { Tagset } from '../tagset/tagset';
import type { AuditNotes } from './audit/notes';
import type { Disagreements } from './compare/opinions';
import { certaintyOf, isSuggested } from './decisions';
import { checkBlock, checkToken, type Finding } from './diagnostics';
import { Judgements } from './judgements';
import type { Tutor } from './learning/tutor';
import { Ledger, type Kind } from './ledger';
import { Lines } from './lines';
import { countUndecided, tokensOf, type TokenPlace } from './places';
import { isOpen, standingOf } from './standing';
import { RuleCheck, type Verdicts } from './violations';

/** The tagset is detected from this many tags at the start of the file. */
const SAMPLED_TAGS = 5000;

/** How far the work on a sentence, or on a document, has come. */
export interface Tally {
  readonly tokens: number;
  readonly undecided: number;
  /** Tokens that need a person, among those judged so far. */
  readonly doubts: number;
}

export interface Review extends Tally {
  readonly findings: readonly Finding[];
  /** How many of the tokens had been judged when the review was made. */
  readonly judged: number;
}

/** One corpus document and all that is known of it. Every editor feature is a function of this. */
export class Analysis {
  /** Replaced when the model calls for another way to read the text. */
  corpus: CorpusDocument;
  lines: Lines;
  /** The model's, if it fits the file; else the one detected, if any. */
  tagset: Tagset | undefined;
  /** Why the model that was offered is not in use. */
  mismatch: string | undefined;
  /** What to know of the model in use: that its tags are mapped to the file's. */
  notice: string | undefined;
  /** The confidence from which a suggestion needs no second look. */
  threshold = Infinity;
  /** Missing where nothing is learned from the annotator. */
  tutor: Tutor | undefined;
  /** Set in a file that was merged from several annotations. */
  disagreements: Disagreements | undefined;
  /** Missing outside an editor. Call `recheck` when what it says has changed. */
  audit: AuditNotes | undefined;

  private offered: Model | undefined;
  private judgements: Judgements | undefined;
  private reviews = new WeakMap<Block, Review>();
  private ledger = new Ledger(this);
  private rulesFor: ((tagset: Tagset) => RuleSet | undefined) | undefined;
  private verdicts = new WeakMap<Block, Verdicts>();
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
    return this.judgements?.model;
  }

  useModel(model: Model | undefined, precision?: number): void {
    this.offered = model;
    this.threshold = model?.threshold(precision) ?? Infinity;
    this.forgetReviews();
    this.readAsModelDoes();
    this.matchTagsets();
  }

  useTutor(tutor: Tutor | undefined): void {
    this.tutor = tutor;
    this.judgements &&= new Judgements(this.judgements.model, tutor);
    this.forgetReviews();
  }

  useRules(rulesFor: typeof this.rulesFor): void {
    this.rulesFor = rulesFor;
    this.forgetReviews();
  }

  /** The tokens whose choices the rules forbid. Undefined with no rules, and in a broken sentence. */
  verdictsIn(block: Block): Verdicts | undefined {
    const { tagset, model } = this;
    const rules = tagset && !block.broken ? this.rulesFor?.(tagset) : undefined;
    if (!tagset || !rules) return undefined;
    return getOrAdd(this.verdicts, block, () =>
      new RuleCheck(rules, tagset, model).verdictsOn(tokensOf(block)),
    );
  }

  /** Applies edits one after another. Only the sentences that they touch are parsed and judged again. */
  update(edits: readonly TextEdit[]): void {
    for (const { start, end, text } of edits) this.corpus.update(start, end, text);
    this.lines = new Lines(this.corpus, this.lines);
    if (edits.some(({ start }) => start <= this.sampleEnd)) this.matchTagsets();
  }

  /** A copy to try edits on. It shares all that is known of the blocks, and its tagset stays as it is. */
  fork(): Analysis {
    const copy: Analysis = Object.assign(new Analysis(this.detectedFormat, ''), this);
    copy.corpus = this.corpus.fork();
    copy.lines = new Lines(copy.corpus, this.lines);
    copy.sampleEnd = -1;
    return copy;
  }

  /** Runs the model if it has not seen the token yet. Undefined with no model, and in a broken sentence. */
  judge({ block, index }: Pick<TokenPlace, 'block' | 'index'>): Judgement | undefined {
    if (this.judgements && !this.judgements.soFar(block)?.judgements[index]) this.ledger.noteJudged(block);
    return this.judgements?.of(block, index);
  }

  hasJudgements(block: Block): boolean {
    return this.judgements?.soFar(block) !== undefined;
  }

  /** Applies the latest lessons to these tokens. Says whether any suggestion changed. */
  revise(block: Block, indices: readonly number[]): boolean {
    if (!this.judgements?.revise(block, indices)) return false;
    this.reviews.delete(block);
    this.ledger.noteJudged(block);
    return true;
  }

  /** What the model makes of the token's form in its context, whatever readings the token has. */
  judgeForm({ block, index }: TokenPlace): Judgement | undefined {
    return this.judgements?.ofForm(block, index);
  }

  /** Whether the model has nothing left to do in the block. */
  isJudged(block: Block): boolean {
    return (
      !this.judgements ||
      block.broken ||
      (this.judgements.soFar(block)?.count ?? 0) === tokensOf(block).length
    );
  }

  /** Whether the token needs a person: it has no confident suggestion, or it has a fault. */
  isDoubt(place: TokenPlace): boolean {
    if (place.block.broken || standingOf(place) === 'ruled-out') return false;
    const judgement = this.judge(place);
    if (this.lacksConfidence(place.block, place.index, judgement)) return true;
    const { format, tagset, audit } = this;
    const context = { format, tagset, audit, verdicts: this.verdictsIn(place.block) };
    return checkToken(place.block, place.index, judgement, context).some(isFault);
  }

  /** Checks a block with the judgements made so far. It never runs the model. */
  review(block: Block): Review {
    const { judgements, count: judged = 0 } = this.judgements?.soFar(block) ?? {};
    const known = this.reviews.get(block);
    if (known?.judged === judged) return known;

    const tokens = tokensOf(block);
    // Rules may ask the model for candidates, so they keep pace with it.
    const verdicts = judged > 0 || !this.model ? this.verdictsIn(block) : undefined;
    const { format, tagset, audit } = this;
    const findings = checkBlock(block, { format, tagset, audit, judgements, verdicts });
    const faulty = new Set(findings.filter(isFault).map((finding) => finding.token));
    const isDoubt = (index: number): boolean =>
      (faulty.has(index) && standingOf({ block, index }) !== 'ruled-out') ||
      ((!this.model || judgements?.[index] !== undefined) &&
        this.lacksConfidence(block, index, judgements?.[index]));
    const review = {
      findings,
      judged,
      tokens: tokens.length,
      undecided: countUndecided(block),
      doubts: block.broken ? 0 : tokens.filter((_, index) => isDoubt(index)).length,
    };
    this.reviews.set(block, review);
    return review;
  }

  tally(): Tally {
    const { tokens, undecided, doubts } = this.ledger.summary(this.corpus.blocks);
    return { tokens, undecided, doubts };
  }

  /** Whether the model has nothing left to do in any block. */
  isAllJudged(): boolean {
    return this.ledger.summary(this.corpus.blocks).unjudged === 0;
  }

  /** [block] the kinds of its findings. */
  kindsOfFindings(): readonly (readonly Kind[])[] {
    return this.ledger.summary(this.corpus.blocks).kinds;
  }

  /** Reviews, a step for each, the blocks that the three above would otherwise review all at once. */
  reviewing(): Iterable<void> {
    return this.ledger.catchUp(this.corpus.blocks);
  }

  /** Has every block reviewed anew, with the judgements and verdicts that are known. */
  recheck(): void {
    this.reviews = new WeakMap();
    this.ledger = new Ledger(this);
  }

  private forgetReviews(): void {
    this.recheck();
    this.verdicts = new WeakMap();
  }

  private lacksConfidence(block: Block, index: number, judgement: Judgement | undefined): boolean {
    // An unsure segmentation is one doubt, and not one more for each of its rivals.
    if (!isOpen({ block, index }) || !isSuggested(judgement)) return false;
    return (judgement ? certaintyOf(judgement) : 0) < this.threshold;
  }

  /** A model of features wants them read as the tags, even from a file that has positional tags too. */
  private readAsModelDoes(): void {
    const wantsFeatures = this.offered?.tagset.definition.notation === 'features';
    const format = (wantsFeatures ? this.detectedFormat.alternative : undefined) ?? this.detectedFormat;
    if (format === this.format) return;
    this.corpus = new CorpusDocument(format, this.corpus.textOf());
    this.lines = new Lines(this.corpus);
  }

  private matchTagsets(): void {
    const tags = this.sampleTags();
    const { model, notice, problem } = this.offered ? fitModel(this.offered, tags) : {};
    this.mismatch = problem;
    this.notice = notice;
    const tagset = model?.tagset ?? detectTagset(tags);
    if (model === this.model && tagset === this.tagset) return;
    this.tagset = tagset;
    this.judgements = model && new Judgements(model, this.tutor);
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

function isFault({ token, severity }: Finding): boolean {
  return token !== undefined && severity !== 'hint';
}
