import * as z from 'zod';
import { InputError } from '../base/errors';
import { tokensOf, type TextEdit } from '../corpus/block';
import type { LemmaAndTag } from '../corpus/choice';
import { applyEdits, movedBy } from '../corpus/edits';
import { detectFormat, formatForHead } from '../corpus/formats';
import { placeAt } from '../ide/annotator/anchors';
import { changeFor } from '../ide/annotator/edits';
import { DocumentAnalysis } from '../ide/document-analysis';
import { checked } from '../operations/operation';
import { jsonSentence, type JsonSentence } from '../operations/rewrite/json-lines';

export type { TextEdit };

/** What the annotation editor can do to a token with no model. */
export type TokenEdit =
  /** Makes this the only chosen reading, and adds it to the list if need be. */
  | { readonly kind: 'choose'; readonly reading: LemmaAndTag }
  /** Leaves the other choices as they are. */
  | { readonly kind: 'mark'; readonly reading: LemmaAndTag; readonly chosen: boolean }
  | { readonly kind: 'edit-lemma'; readonly reading: LemmaAndTag; readonly lemma: string }
  /** `at` is the length of the first part. */
  | { readonly kind: 'split'; readonly at: number }
  | { readonly kind: 'clear-choice' | 'merge' | 'split-sentence' | 'merge-sentences' };

/** The text of one corpus file, parsed. It never changes. */
export interface ParsedDocument {
  readonly text: string;
  /** The name of its format. */
  readonly format: string;
  /** A broken sentence has the tokens that could be read. Where segmentations compete, all their tokens are here. */
  readonly sentences: readonly (JsonSentence & { readonly broken?: true })[];
  /** Syntax problems. Lines and columns start at 1. */
  readonly problems: readonly {
    readonly line: number;
    readonly column: number;
    readonly severity: 'error' | 'warning';
    readonly message: string;
  }[];
  /** The least text edits, in the file's own style, that make a change to a token. Indices start at 0. */
  editsFor(sentence: number, token: number, edit: TokenEdit): Promise<TextEdit[]>;
  /** The document after these edits, which must not overlap. */
  apply(edits: readonly TextEdit[]): ParsedDocument;
}

const reading = z.object({ lemma: z.string(), tag: z.string() });
const TOKEN_EDIT = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('choose'), reading }),
  z.object({ kind: z.literal('mark'), reading, chosen: z.boolean() }),
  z.object({ kind: z.literal('edit-lemma'), reading, lemma: z.string() }),
  z.object({ kind: z.literal('split'), at: z.int() }),
  z.object({ kind: z.enum(['clear-choice', 'merge', 'split-sentence', 'merge-sentences']) }),
]);
const TEXT_EDITS = z.array(z.object({ start: z.int(), end: z.int(), text: z.string() }));

function checkedEdits(edits: readonly TextEdit[], length: number): TextEdit[] {
  const sorted = checked(TEXT_EDITS, edits).toSorted((a, b) => a.start - b.start || a.end - b.end);
  const isValid = sorted.every(
    ({ start, end }, at) => (sorted[at - 1]?.end ?? 0) <= start && start <= end && end <= length,
  );
  if (!isValid) throw new InputError('The edits overlap, or lie outside the text.');
  return sorted;
}

/** Syntax errors never throw: they are listed in `problems`. `from` names the format, in place of detecting it. */
export function parseDocument(
  text: string,
  { from, columns }: { readonly from?: string; readonly columns?: string } = {},
): ParsedDocument {
  if (typeof text !== 'string') throw new InputError('The text must be a string.');
  // An editor takes the byte-order mark off, so the formats do not expect one.
  const mark = Number(text.startsWith('\uFEFF'));
  const body = text.slice(mark);
  const head = body.slice(0, 2 ** 20);
  const format = from === undefined ? detectFormat(head, columns) : formatForHead(from, head, columns);
  if (!format)
    throw new InputError('The text is in no format that Disamb knows. If it is in one, name it with "from".');
  const analysis = new DocumentAnalysis(format, body);
  // With no model, a file that has a place only for UPOS and FEATS is read for those.
  if (format.lacksOwnTags) analysis.useModel(undefined);
  const { corpus, lines } = analysis;
  const blocks = [...corpus.blocks.entries()].filter(([, block]) => block.sentence);
  const problems = [
    ...corpus.blocks.flatMap((block, at) =>
      block.problems.map((problem) => ({ ...problem, start: corpus.startOf(at) + problem.start })),
    ),
    ...corpus.structureProblems(),
  ];
  return {
    text,
    format: format.name,
    sentences: blocks.map(([, block]) => ({
      ...jsonSentence({ tokens: tokensOf(block) }),
      ...(block.broken && { broken: true as const }),
    })),
    problems: problems
      .sort((a, b) => a.start - b.start)
      .map(({ start, severity, message }) => {
        const { line, character } = lines.positionAt(start);
        return { line: line + 1, column: character + 1, severity, message };
      }),

    async editsFor(sentence, token, given) {
      const place =
        sentence in blocks &&
        token in tokensOf(blocks[sentence][1]) &&
        placeAt(corpus, { sentence: blocks[sentence][0], token });
      if (!place)
        throw new InputError(`Sentence ${sentence} is missing or broken, or has no token ${token}.`);
      const edit = checked(TOKEN_EDIT, given);
      const problem = 'reading' in edit ? analysis.tagset?.errorIn(edit.reading.tag) : undefined;
      if (problem !== undefined) throw new InputError(`The tag is not valid: ${problem}.`);
      const { edits } = await changeFor(analysis, place, edit, new AbortController().signal);
      return movedBy(edits, mark);
    },

    apply: (edits) =>
      parseDocument(applyEdits(text, checkedEdits(edits, text.length)), { from: format.name, columns }),
  };
}
