import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import { fileStamp } from '../../base/file-stamp';
import { editToken, type ColumnKeeper } from '../../columns/keeper';
import { readTreebank } from '../../columns/treebank';
import { tokensOf, type SourceToken, type TextEdit } from '../../corpus/block';
import { applyEdits } from '../../corpus/edits';
import type { Format } from '../../corpus/format';
import { rivalsOf } from '../../corpus/lattice-paths';
import { tagsIn } from '../../corpus/sampling';
import { positionIn, type PlacedBlock } from '../../corpus/source';
import { readsUniversal } from '../../corpus/tag-layers';
import { chosenOf, isDecided } from '../../corpus/token';
import { keeperOf } from '../../model/column-keeper';
import { detectTagset } from '../../tagset/detect';
import { Reporter } from '../../tasks/reporter';
import { lineEndingWatch, escaperFor, type Escaper } from './editability';
import { inScheme } from './layers';
import { UNMARKED } from './matcher';
import type { Found } from './searcher';
import { readOptions, readText, type Editors } from './texts';
import { choiceKey, readingsAfter } from './token-change';
import type { BulkChange, FileEdits, HitChange, HitToken } from './views';

/** The matches in a file, and the digest of the text that they were found in. */
export interface FoundInFile extends Found {
  readonly digest: string;
}

interface TokenPlan {
  readonly hit: number;
  readonly chosen: HitToken['chosen'];
  readonly edits: readonly TextEdit[];
}

function obstacleFrom(error: unknown): HitChange {
  if (error instanceof InputError) return { obstacle: error.message };
  throw error;
}

/** What a bulk change would do to one file. It changes nothing itself. */
export class FilePlan {
  /** [hit of this file] */
  readonly changes: HitChange[] = [];
  private readonly edits = new Map<number, FileEdits['edits']>();
  private readonly stamp: string;
  readonly path: string;

  private constructor(
    private readonly found: FoundInFile,
    private readonly change: BulkChange,
  ) {
    this.path = found.text.file;
    this.stamp = fileStamp(this.path);
  }

  static async of(
    found: FoundInFile,
    change: BulkChange,
    editors: Editors,
    reporter: Reporter,
  ): Promise<FilePlan> {
    const plan = new FilePlan(found, change);
    try {
      await plan.read(editors, reporter);
    } catch (error) {
      reporter.signal?.throwIfAborted();
      const obstacle = obstacleFrom(error);
      plan.edits.clear();
      for (const hit of found.matches.keys()) plan.changes[hit] = obstacle;
    }
    return plan;
  }

  /** Saving, opening or closing the file is no change, as long as the text stays the same. */
  async isCurrent({ texts, misdecoded }: Editors): Promise<boolean> {
    const { path, found } = this;
    const editor = texts.get(path);
    if (misdecoded.has(path) || (editor && editor.digest !== found.digest)) return false;
    if (editor && fileStamp(path) === this.stamp) return true;
    return (await readText(path, undefined, new Reporter()).catch(() => undefined)) === found.digest;
  }

  editsFor(hits: readonly number[]): FileEdits {
    const edits = hits.flatMap((hit) => this.edits.get(hit) ?? []);
    return { file: this.path, digest: this.found.digest, edits };
  }

  private async read(editors: Editors, reporter: Reporter): Promise<void> {
    const { path, found } = this;
    const [watch, targets] = [lineEndingWatch(), this.targets()];
    let sentence = 0;
    const digest = await readText(path, editors.texts.get(path), reporter, async (source) => {
      const { format } = inScheme(source, found.scheme);
      const escape = await escaperFor(path, format, editors);
      const treebank = format.holdsColumns
        ? await readTreebank([path], readOptions(path, editors.texts.get(path)))
        : [];
      const keeper = keeperOf(
        source,
        treebank,
        readsUniversal(format) ? undefined : detectTagset(tagsIn(source.sample())),
      );
      return (placed) => {
        watch(placed.block.text);
        const hits = placed.block.sentence && targets.get(sentence++);
        if (hits) this.planSentence(placed, hits, format, keeper, escape);
      };
    });
    if (digest !== found.digest)
      throw new InputError(t('{0} has changed since the search. Search again.', basename(path)));
  }

  /** By sentence and then by token, the hit that asks for it to be changed. */
  private targets(): Map<number, Map<number, number>> {
    const { text, matches } = this.found;
    const targets = new Map<number, Map<number, number>>();
    for (const [hit, { first, last, marked, marksSegment }] of matches.entries()) {
      const sentence = text.sentenceOf(first);
      const token = (marked === UNMARKED ? first : marked) - text.starts[sentence];
      const hits = getOrAdd(targets, sentence, () => new Map<number, number>());
      if (marked === UNMARKED && first !== last)
        this.changes[hit] = { obstacle: t('The hit has several tokens, and none is marked with @.') };
      else if (marksSegment)
        this.changes[hit] = {
          obstacle: t('The marked word is several tokens here. Write them apart, and mark one.'),
        };
      else if (hits.has(token)) this.changes[hit] = { obstacle: t('An earlier hit has the same token.') };
      else hits.set(token, hit);
    }
    return targets;
  }

  private planSentence(
    placed: PlacedBlock,
    hits: ReadonlyMap<number, number>,
    format: Format,
    keeper: ColumnKeeper | undefined,
    escape: Escaper,
  ): void {
    const { block } = placed;
    const tokens = tokensOf(block);
    const plans = new Map<number, TokenPlan>();
    for (const [index, hit] of hits) {
      try {
        const token: SourceToken | undefined = tokens[index];
        if (block.broken || !token) throw new InputError(t('The sentence is broken. Fix its syntax first.'));
        if (token.edge && !isDecided(token) && rivalsOf(tokens, index).some((rival) => plans.has(rival)))
          throw new InputError(t('An earlier hit chooses another segmentation.'));
        const wanted = readingsAfter(token, this.change, this.found.scheme);
        const edits = editToken(format, keeper, { block, index }, wanted).map((edit) => ({
          ...edit,
          text: escape(edit.text),
        }));
        const chosen = chosenOf({ readings: wanted }).map(({ lemma, tag }) => ({ lemma, tag }));
        plans.set(index, { hit, chosen, edits });
      } catch (error) {
        this.changes[hit] = obstacleFrom(error);
      }
    }
    if (plans.size > 0) this.keepIfValid(placed, plans, format);
  }

  /** Tries the edits out: the sentence must then read as planned, and its other tokens as before. */
  private keepIfValid(placed: PlacedBlock, plans: ReadonlyMap<number, TokenPlan>, format: Format): void {
    const all = [...plans.values()].flatMap(({ edits }) => edits);
    const edited = format.parse(applyEdits(placed.block.text, all));
    const [before, after] = [tokensOf(placed.block), tokensOf(edited)];
    const isValid =
      !edited.broken &&
      after.length === before.length &&
      after.every(
        (token, index) =>
          choiceKey(chosenOf(token)) === choiceKey(plans.get(index)?.chosen ?? chosenOf(before[index])),
      );
    const pointAt = (offset: number): { line: number; character: number } => {
      const { line, column } = positionIn(placed, offset);
      return { line: line - 1, character: column - 1 };
    };
    for (const { hit, chosen, edits } of plans.values()) {
      this.changes[hit] = isValid
        ? { chosen }
        : { obstacle: t('{0} cannot hold this change.', format.title) };
      if (!isValid) continue;
      this.edits.set(
        hit,
        edits.map(({ start, end, text }) => ({
          range: { start: pointAt(start), end: pointAt(end) },
          newText: text,
        })),
      );
    }
  }
}
