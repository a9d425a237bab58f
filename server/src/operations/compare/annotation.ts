import { t } from '@vscode/l10n';
import { indexOfStart } from '../../base/binary-search';
import { addTo, detached, getOrAdd } from '../../base/collections';
import { InputError } from '../../base/errors';
import type { SourceToken } from '../../corpus/block';
import type { LemmaAndTag } from '../../corpus/choice';
import { cutPoints, hasEdges, mainPath } from '../../corpus/lattice-paths';
import { surfaceText } from '../../corpus/multiwords';
import type { CorpusPlace } from '../../corpus/position';
import type { CorpusReader } from '../../corpus/reader';
import { positionIn, type CorpusSource, type PlacedBlock } from '../../corpus/source';
import { readsUniversal } from '../../corpus/tag-layers';
import { chosenOf, type Columns, type Multiword } from '../../corpus/token';
import type { OtherColumns } from '../../metrics/agreement-report';
import { expandDots } from '../../tagset/dotted';
import { lettersOf, type Spelling } from './alignment';
import { otherColumns } from './columns';
import type { Source } from './sources';

export const UNDECIDED = -1;
const SAMPLED_TOKENS = 2000;

interface SentencePlace {
  readonly file: string;
  /** The sentence's number in its file, from 1. */
  readonly number: number;
  /** The index of its block among `texts`, if those are kept. */
  readonly block: number;
}

/** One annotator's tokens along the chosen paths, in columns: parsed blocks would take many times the memory. */
export class Annotation implements Spelling {
  letters = '';
  readonly starts = [0];
  readonly startsSentence: boolean[] = [];
  readonly unsettled: boolean[] = [];
  readonly forms: string[] = [];
  /** [token] its index in its sentence, which in a lattice has other tokens too. */
  readonly indices: number[] = [];
  /** [token] an index into `choices`, or `UNDECIDED`. */
  readonly chosen: number[] = [];
  /** The distinct sets of chosen readings, undotted. */
  readonly choices: (readonly LemmaAndTag[])[] = [];
  /** For detecting the tagset, the counts of the tags in `choices`, and on the lists at the start of the file. */
  readonly tags = new Map<string, number>();
  /** By token, a lemma that was given without a tag. */
  readonly bareLemmas = new Map<number, string>();
  /** The text of each block, if it was asked for. */
  readonly texts: string[] = [];
  /** The last file that was read. */
  origin: CorpusSource | undefined;

  private readonly spaceBefore: boolean[] = [];
  /** By their first words. */
  private readonly multiwords = new Map<number, Multiword>();
  private readonly lines: number[] = [];
  private readonly columns: number[] = [];
  /** [token] all its columns in CoNLL-U. Those that are alike share one object. */
  private readonly filled: (Columns | undefined)[] = [];
  private readonly distinctColumns = new Map<string, Columns>();
  private fillsFeats = false;
  private readonly sentences: SentencePlace[] = [];
  /** [sentence] its first token. */
  private readonly firstTokens: number[] = [];
  private readonly spellings = new Map<string, { form: string; letters: string }>();
  private readonly choiceNumbers = new Map<string, number>();

  constructor(readonly source: Source) {}

  get size(): number {
    return this.forms.length;
  }

  get sentenceCount(): number {
    return this.sentences.length;
  }

  async read(reader: CorpusReader, keepsText: boolean): Promise<this> {
    const pieces: string[] = [];
    for await (const { source, placed, sentence, number } of reader.blocks(this.source.inputs)) {
      this.origin = source;
      if (sentence)
        pieces.push(
          this.add(placed, sentence.tokens, { file: source.name, number, block: this.texts.length }),
        );
      if (keepsText) this.texts.push(placed.block.text);
    }
    this.letters = pieces.join('');
    if (this.letters === '') throw new InputError(t('{0} has no tokens to compare.', this.source.path));
    return this;
  }

  otherColumnsOf(token: number): OtherColumns | undefined {
    const columns = this.filled[token];
    return (
      columns &&
      otherColumns(
        columns,
        this.source.inputs.some(({ format }) => readsUniversal(format)),
        this.fillsFeats,
      )
    );
  }

  sentenceOf(token: number): SentencePlace {
    return this.sentences[indexOfStart(this.firstTokens, token)];
  }

  placeOf(token: number): CorpusPlace {
    const { file, number } = this.sentenceOf(token);
    const [line, column] = [this.lines[token], this.columns[token]];
    return { file, line, column, sentence: number, token: this.indices[token] + 1 };
  }

  /** With the space before the first token, if it has one. */
  textOf(from: number, to: number): string {
    const first = Math.max(from, 0);
    const words = this.forms.slice(first, Math.max(to, 0)).map((form, at) => ({
      form,
      spaceBefore: this.spaceBefore[first + at],
      multiword: this.multiwords.get(first + at),
    }));
    return words.length === 0 ? '' : this.gapBefore(first) + surfaceText(words);
  }

  gapBefore(token: number): string {
    return this.spaceBefore[token] ? ' ' : '';
  }

  /** Gives the sentence's letters. */
  private add(placed: PlacedBlock, tokens: readonly SourceToken[], place: SentencePlace): string {
    const cuts = hasEdges(tokens) ? cutPoints(tokens) : undefined;
    if (tokens.length === 0) return '';
    this.firstTokens.push(this.size);
    this.sentences.push(place);
    const pieces = mainPath(tokens).map((index, step) => {
      const token = tokens[index];
      const { form, letters } = this.spellingOf(token.form);
      const { line, column } = positionIn(placed, token.formSpan.start);
      const choice = this.choiceOf(token);
      const hasRivals = cuts !== undefined && !(cuts[index] && (cuts[index + 1] ?? true));
      if (token.bareLemma !== undefined)
        this.bareLemmas.set(this.size, detached(token.bareLemma).normalize());
      if (token.multiword)
        this.multiwords.set(this.size, { ...token.multiword, form: detached(token.multiword.form) });
      if (token.columns) this.addColumns(token.columns);
      this.starts.push(this.starts[this.size] + letters.length);
      this.forms.push(form);
      this.indices.push(index);
      this.chosen.push(choice);
      this.startsSentence.push(step === 0);
      this.unsettled.push(hasRivals && choice === UNDECIDED);
      this.spaceBefore.push(token.spaceBefore);
      this.lines.push(line);
      this.columns.push(column);
      return letters;
    });
    return pieces.join('');
  }

  private addColumns(columns: Columns): void {
    this.filled[this.size] = getOrAdd(this.distinctColumns, JSON.stringify(columns), () =>
      structuredClone(columns),
    );
    this.fillsFeats ||= columns.feats !== '';
  }

  private spellingOf(written: string): { form: string; letters: string } {
    const known = this.spellings.get(written);
    if (known) return known;
    const form = detached(written);
    return getOrAdd(this.spellings, form, () => ({ form, letters: lettersOf(form) }));
  }

  private choiceOf(token: SourceToken): number {
    if (this.size < SAMPLED_TOKENS) for (const { tag } of token.readings) addTo(this.tags, detached(tag));
    const chosen = chosenOf(token);
    if (chosen.length === 0) return UNDECIDED;
    const key = chosen.map(({ lemma, tag }) => `${lemma}\0${tag}`).join('\0');
    const known = this.choiceNumbers.get(key);
    if (known !== undefined) return known;
    const members = chosen.flatMap(({ lemma, tag }) =>
      expandDots(detached(tag)).map((member) => ({ lemma: detached(lemma).normalize(), tag: member })),
    );
    for (const { tag } of members) addTo(this.tags, tag);
    this.choiceNumbers.set(detached(key), this.choices.length);
    return this.choices.push(members) - 1;
  }
}
