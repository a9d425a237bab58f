import { indexOfStart } from '../../base/binary-search';
import { hasConflict } from '../../corpus/conflicts';
import { hasEdges, ruledOut } from '../../corpus/lattice-paths';
import { positionIn, type PlacedBlock } from '../../corpus/source';
import type { Edge, Multiword, Token } from '../../corpus/token';
import { Part, type Vocabulary } from './vocabulary';

export interface Lattice {
  /** [token of the sentence] */
  readonly edges: readonly Edge[];
  /** [token of the sentence] whether the choices on others leave it on no path. */
  readonly ruledOut: readonly boolean[];
}

const FIRST_ROOM = 256;

export function grown<Numbers extends Int32Array | Uint8Array>(numbers: Numbers, length: number): Numbers {
  if (numbers.length >= length) return numbers;
  const Same = numbers.constructor as new (length: number) => Numbers;
  const larger = new Same(Math.max(length, 2 * numbers.length));
  larger.set(numbers);
  return larger;
}

/** The sentences of a file, or a run of them, as columns of numbers. Tokens are counted through them all. */
export class IndexedText {
  /** [token] These have room to spare. */
  types = new Int32Array(FIRST_ROOM);
  lines = new Int32Array(FIRST_ROOM);
  columns = new Int32Array(FIRST_ROOM);
  spaces = new Uint8Array(FIRST_ROOM);
  /** [sentence] its first token. One more entry ends the last. */
  readonly starts: number[] = [0];
  /** By sentence. */
  readonly lattices = new Map<number, Lattice>();
  readonly broken = new Set<number>();
  undecided = 0;
  /** How many blocks were left out for a merge conflict. */
  conflicted = 0;

  constructor(
    readonly file: string,
    readonly vocabulary: Vocabulary,
    /** How many sentences the file has before these. */
    readonly skipped = 0,
  ) {}

  get sentences(): number {
    return this.starts.length - 1;
  }

  get length(): number {
    return this.starts[this.sentences];
  }

  add(placed: PlacedBlock): void {
    const { sentence, broken } = placed.block;
    const isConflicted = hasConflict(placed.block);
    if (isConflicted) this.conflicted++;
    if (!sentence) return;
    // It keeps its number, but one side's tokens must not pass for the sentence.
    const tokens = isConflicted ? [] : sentence.tokens;
    if (broken && !isConflicted) this.broken.add(this.sentences);
    if (hasEdges(tokens)) {
      const edges = tokens.flatMap(({ edge }) => edge ?? []);
      this.lattices.set(this.sentences, { edges, ruledOut: ruledOut(tokens) });
    }
    let at = this.length;
    this.makeRoom(at + tokens.length);
    let lastWord = -1;
    for (const token of tokens) {
      const { line, column } = positionIn(placed, token.formSpan.start);
      let part: number = at > lastWord ? Part.none : at < lastWord ? Part.inner : Part.last;
      if (token.multiword) {
        part = this.vocabulary.forms.idOf(token.multiword.form);
        lastWord = at + token.multiword.words - 1;
      }
      this.types[at] = this.vocabulary.add(token, part);
      if (!this.vocabulary.isDecided[this.types[at]]) this.undecided++;
      this.lines[at] = line;
      this.columns[at] = column;
      this.spaces[at++] = Number(token.spaceBefore);
    }
    this.starts.push(at);
  }

  sentenceOf(token: number): number {
    return indexOfStart(this.starts, token);
  }

  /** The multiword token that starts at this one. */
  multiwordAt(token: number): Multiword | undefined {
    const {
      vocabulary: { partOf, forms },
      types,
    } = this;
    const form = partOf[types[token]];
    if (form < 0) return undefined;
    let last = token + 1;
    while (last < this.length && partOf[types[last]] === Part.inner) last++;
    return { form: forms.list[form], words: last - token + 1 };
  }

  tokensOf(sentence: number): Token[] {
    const { vocabulary, starts } = this;
    const edges = this.lattices.get(sentence)?.edges;
    return Array.from(this.types.subarray(starts[sentence], starts[sentence + 1]), (type, index) => ({
      form: vocabulary.form(type),
      spaceBefore: this.spaces[starts[sentence] + index] === 1,
      readings: vocabulary.readingsOf(type).filter(({ tag }) => tag !== ''),
      edge: edges?.[index],
    }));
  }

  private makeRoom(length: number): void {
    this.types = grown(this.types, length);
    this.lines = grown(this.lines, length);
    this.columns = grown(this.columns, length);
    this.spaces = grown(this.spaces, length);
  }
}
