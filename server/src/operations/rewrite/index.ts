import { bytesOf, ChangedFileError, withSnapshot } from '../../base/atomic-file';
import { FileError, InputError } from '../../base/errors';
import { fileStamp } from '../../base/file-stamp';
import { inOrder } from '../../base/in-order';
import { plural } from '../../base/language';
import { unwritable } from '../../base/unwritable';
import { placeName } from '../../base/wording';
import type { Block } from '../../corpus/block';
import type { Format } from '../../corpus/format';
import { COLUMN_NAMES } from '../../corpus/formats/single-reading';
import { hasEdges, onMainPath } from '../../corpus/lattice-paths';
import { hasMultiwords, withoutMultiwords } from '../../corpus/multiwords';
import { ProblemLog } from '../../corpus/problem-log';
import { CorpusReader, inputInLayer, surveyInputs } from '../../corpus/reader';
import { positionIn, type CorpusSource, type PlacedBlock, type ReadOptions } from '../../corpus/source';
import { isNarrowed, type Sentence } from '../../corpus/token';
import type { ModelOptions } from '../../model/model-file';
import { endsParagraph, JoinedWords } from '../../model/running-text';
import { Reporter } from '../../tasks/reporter';
import type { CorpusOptions } from '../operation';
import {
  checkOutput,
  filesNamedBy,
  gzipped,
  refuseToOverwrite,
  writeOutput,
  type Chunks,
  type OutputStream,
} from '../output';
import { extensionNote, isInPlace, planJobs, type Job } from './jobs';
import { JSON_LINES, type JsonSentence } from './json-lines';
import {
  transformBlock,
  withDotsExpanded,
  withListSeparator,
  type Annotator,
  type Transform,
  type Transformed,
} from './transform';

export interface RewriteOptions extends CorpusOptions {
  /** A file, a folder or a stream. Without one, the result is returned. */
  readonly output?: string | OutputStream;
  /** The name of the format to write, or `json`. With an `output`, the default is the input's own. */
  readonly to?: string;
  /** When converting, leaves broken sentences out and goes on. */
  readonly skipBroken?: boolean;
}

export type Rewritten = string[] | string | JsonSentence[];

/** Results that are returned are sentences, unless another format is asked for. */
export function targetOf({ output, to }: RewriteOptions): string | undefined {
  return to ?? (output === undefined ? JSON_LINES : undefined);
}

/** How far reading may run ahead of a thread that is slow, or still starting. */
const BATCHES_AHEAD = 64;

/** What a file that ends in this text lacks for another to follow it. */
function separatorAfter(text: string): string {
  if (text.trim() === '' || /\n[ \t\r]*\n$/.test(text)) return '';
  return text.endsWith('\n') ? '\n' : '\n\n';
}

function withoutHeader(text: string, { layouts }: Format): string {
  const header = layouts?.headerIn?.(text);
  return header ? text.slice(0, header.start) + text.slice(header.end) : text;
}

function orInputError<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

class JobRun {
  private readonly problems: ProblemLog;

  constructor(
    private readonly job: Job,
    private readonly reader: CorpusReader,
    private readonly options: RewriteOptions,
    private readonly annotator: Annotator | undefined,
    private readonly reporter: Reporter,
  ) {
    this.problems = new ProblemLog(reporter);
  }

  /** With `encodes`, a file that is edited keeps its encoding. */
  chunks(encodes: boolean): Chunks {
    return this.job.keepsText ? this.editedText(encodes) : this.convertedText();
  }

  /** `stored` is the file that holds the bytes of the first input. */
  async writeTo(
    output: string | OutputStream,
    expected?: string,
    stored = this.job.inputs[0].path,
  ): Promise<void> {
    const { inputs, keepsText, gzip } = this.job;
    const chunks = this.chunks(true);
    if (keepsText && gzip && !this.annotator && inputs.length === 1 && inputs[0].gzipped && inputs[0].size) {
      // Zipping anew would give other bytes, so the text is read only for its problems.
      for await (const chunk of chunks) void chunk;
      await writeOutput(output, bytesOf(stored), expected);
    } else {
      await writeOutput(output, gzip ? gzipped(chunks) : chunks, expected);
    }
  }

  private async *editedText(encodes: boolean): Chunks {
    const { annotator, problems } = this;
    const isAlone = encodes && this.job.inputs.length === 1;
    let last = '';
    for (const input of this.job.inputs) {
      const source = await input.open();
      yield isAlone ? source.mark : separatorAfter(last);
      let repeatsHeader = input !== this.job.inputs[0];
      const texts = this.textsOf(source, (transformed) => {
        last = repeatsHeader ? withoutHeader(transformed as string, source.format) : (transformed as string);
        repeatsHeader = false;
        return last;
      });
      // Several files may differ in encoding, so together they are UTF-8.
      for await (const text of texts) yield isAlone ? source.encode(text) : text;
    }
    problems.finish();
    if (annotator && problems.brokenSentences > 0) {
      this.reporter.warn(
        plural(
          problems.brokenSentences,
          '{0} broken sentence passed through unchanged.',
          '{0} broken sentences passed through unchanged.',
        ),
      );
    }
  }

  private async *convertedText(): Chunks {
    const { inputs, target } = this.job;
    const writer = target.writer();
    const extras = new Set<string>();
    const joined = new JoinedWords();
    for (const input of inputs) {
      let isFirst = true;
      const write = (sentence: Sentence): string => {
        if (inputs.length > 1) {
          // The ids of several files would clash.
          if (sentence.id !== undefined) extras.add('sentence ids');
          sentence = { ...sentence, id: undefined, startsParagraph: sentence.startsParagraph || isFirst };
        }
        isFirst = false;
        joined.add(sentence);
        // Where a token holds one reading, expanding would drop all but one of the tags.
        if (target.holdsReadingLists) sentence = withDotsExpanded(sentence);
        const respelled = target.listSeparator ? withListSeparator(sentence, target.listSeparator) : sentence;
        if (respelled !== sentence && target.listSeparator === '|')
          extras.add('spaces in tags (they become |)');
        sentence = respelled;
        if (target.holdsReadingLists && !target.holdsRejections && sentence.tokens.some(isNarrowed))
          extras.add('rejections in undecided tokens');
        if (!target.holdsMultiwords && hasMultiwords(sentence.tokens)) {
          extras.add('multiword tokens');
          sentence = withoutMultiwords(sentence);
        }
        if (target.holdsLattices || !hasEdges(sentence.tokens)) return writer.sentence(sentence);
        extras.add('competing segmentations');
        return writer.sentence(onMainPath(sentence));
      };
      // UPOS and FEATS are all the tags that such a file has, and the target has no columns for them.
      const read =
        !this.annotator && input.format.lacksOwnTags && !target.holdsColumns
          ? inputInLayer(input, true)
          : input;
      yield* this.textsOf(await read.open(), (transformed, block) => {
        for (const extra of read.format.extrasIn(block))
          if (!target.holdsColumns || !COLUMN_NAMES.includes(extra)) extras.add(extra);
        return (transformed as readonly Sentence[]).map(write).join('');
      });
    }
    yield writer.end();
    if (joined.note) this.reporter.note(joined.note);
    this.finishConversion([...new Set([...writer.losses, ...extras])]);
  }

  private finishConversion(losses: readonly string[]): void {
    const { errors, brokenSentences } = this.problems;
    this.problems.finish();
    if (errors > 0) {
      const count =
        brokenSentences > 0
          ? `, with ${plural(brokenSentences, '{0} broken sentence', '{0} broken sentences')}`
          : '';
      const problem = `The input has ${plural(errors, '{0} syntax error', '{0} syntax errors')}${count}. What is broken cannot be converted.`;
      if (!this.options.skipBroken) throw new InputError(`${problem} Fix it, or add --skip-broken.`);
      this.reporter.warn(`${problem} It was left out.`);
    }
    if (losses.length > 0) {
      const { output, target } = this.job;
      this.reporter.note(
        `The ${target.title} output${output ? ` ${output}` : ''} does not hold: ${losses.join(', ')}.`,
      );
    }
  }

  /** The text that `write` gives for each block once it is transformed, a batch at a time. */
  private async *textsOf(
    source: CorpusSource,
    write: (transformed: Transformed, block: Block) => string,
  ): AsyncIterable<string> {
    const file = this.annotator?.start(source);
    let startsParagraph = true;
    const transformOf = ({ block }: PlacedBlock): Transform => {
      if (this.job.keepsText) return 'edit';
      if (!source.format.isRunningText) return 'convert';
      const transform = startsParagraph ? 'segment-paragraph' : 'segment';
      startsParagraph = endsParagraph(block.text);
      return transform;
    };
    const start = async (batch: readonly PlacedBlock[]): Promise<() => string> => {
      file?.watch(batch);
      const transforms = batch.map(transformOf);
      const here = (): (Transformed | InputError)[] =>
        batch.map(({ block }, at) => orInputError(() => transformBlock(block, transforms[at], file)));
      const delegated = file?.delegate?.(
        batch.map(({ block }) => block.text),
        transforms,
      );
      const results = delegated ? ((await delegated) ?? here()) : here();
      // Messages and failures come in the order of the text, whichever thread was first.
      return () => batch.map((placed, at) => this.written(source.name, placed, results[at], write)).join('');
    };
    try {
      for await (const finish of inOrder(this.reader.batchesOf(source), start, BATCHES_AHEAD)) yield finish();
    } finally {
      // After a failure, a read that waits on a pipe would keep the process alive.
      source.close();
    }
  }

  private written(
    file: string,
    placed: PlacedBlock,
    transformed: Transformed | InputError,
    write: (transformed: Transformed, block: Block) => string,
  ): string {
    this.problems.take(file, placed);
    const text =
      transformed instanceof InputError ? transformed : orInputError(() => write(transformed, placed.block));
    if (typeof text === 'string') return text;
    const position = positionIn(placed, placed.block.sentence?.start ?? 0);
    throw new InputError(`${placeName(file, position)}: ${text.message}`);
  }
}

async function returned(run: JobRun, asSentences: boolean): Promise<Rewritten> {
  const chunks: string[] = [];
  for await (const chunk of run.chunks(false)) chunks.push(chunk as string);
  if (!asSentences) return chunks.join('');
  return chunks
    .flatMap((chunk) => chunk.split('\n').slice(0, -1))
    .map((line) => JSON.parse(line) as JsonSentence);
}

/** `snapshots` is where the job's input looks for its copy when it is opened. */
async function writeInPlace(
  run: JobRun,
  input: string,
  output: string,
  snapshots: Map<string, string>,
): Promise<void> {
  // A save made while earlier files were written is no conflict, since this one is read only now.
  const stamp = await checkOutput(output);
  await withSnapshot(output, (copy) => {
    snapshots.set(input, copy);
    return run.writeTo(output, stamp, copy);
  }).catch((error: unknown) => {
    throw unwritable(output, error);
  });
}

/** Streams corpus files to their outputs, through the annotator if there is one. */
export async function rewrite(
  paths: readonly string[],
  options: RewriteOptions & ModelOptions & ReadOptions,
  reporter: Reporter,
  annotator?: Annotator,
): Promise<Rewritten> {
  const { output } = options;
  const path = typeof output === 'string' ? output : undefined;
  const to = targetOf(options);
  // Standard input may come from the output, and is read from the survey on.
  const stamps = new Map(path === undefined ? [] : [[path, fileStamp(path)]]);
  const snapshots = new Map<string, string>();
  const inputs = await surveyInputs(
    paths,
    { ...options, snapshots, ignoresTags: !annotator, admit: annotator?.admit },
    reporter,
  );
  const jobs = await planJobs(inputs, path, to, options);
  const files = jobs.flatMap((job) => job.output ?? []);
  for (const file of files) {
    refuseToOverwrite('output', file, filesNamedBy(options));
    const stamp = await checkOutput(file);
    if (!stamps.has(file)) stamps.set(file, stamp);
  }
  const note = to === undefined && jobs.length === 1 && extensionNote(jobs[0]);
  if (note) reporter.note(note);

  await annotator?.prepare?.();
  const reader = new CorpusReader(inputs, reporter);
  const conflicts: string[] = [];
  for (const job of jobs) {
    const run = new JobRun(job, reader, options, annotator, reporter);
    if (output === undefined) return returned(run, to === JSON_LINES);
    const [input] = job.inputs;
    try {
      if (job.output === undefined) await run.writeTo(output);
      else if (input.size && isInPlace(job)) await writeInPlace(run, input.path, job.output, snapshots);
      else await run.writeTo(job.output, stamps.get(job.output));
    } catch (error) {
      // One file that has changed is no reason to leave the others undone.
      if (error instanceof ChangedFileError) conflicts.push(error.message);
      else {
        for (const conflict of conflicts) reporter.warn(conflict);
        throw error;
      }
    }
  }
  if (conflicts.length > 0) throw new FileError(conflicts.join('\n'));
  return files;
}
