import { createReadStream } from 'node:fs';
import { InputError } from '../../base/errors';
import { inOrder } from '../../base/in-order';
import { counted, say, tell } from '../../cli/messages';
import type { ModelOptions } from '../../cli/options';
import { withProgress } from '../../cli/progress';
import type { Block } from '../../corpus/block';
import { dag } from '../../corpus/formats/dag';
import { text as textFormat } from '../../corpus/formats/text';
import { hasEdges, onMainPath } from '../../corpus/lattice-paths';
import { ProblemLog } from '../../corpus/problem-log';
import { InputReader, surveyInputs } from '../../corpus/reader';
import {
  placeName,
  positionIn,
  type CorpusSource,
  type PlacedBlock,
  type ReadOptions,
} from '../../corpus/source';
import type { Sentence } from '../../corpus/token';
import { endsParagraph } from '../../model/running-text';
import { gzipped, refuseToOverwrite, writeOutput, type Chunks } from '../output';
import { misnamingOf, planJobs, type Job } from './jobs';
import { transformBlock, type Annotator, type Transformed, type Transform } from './transform';

export interface RewriteOptions extends ReadOptions, ModelOptions {
  readonly output?: string;
  readonly to?: string;
  readonly skipBroken?: boolean;
}

/** How far reading may run ahead of a thread that is slow, or still starting. */
const BATCHES_AHEAD = 64;

/** What a file that ends in this text lacks for another to follow it. */
function separatorAfter(text: string): string {
  if (text.trim() === '' || /\n[ \t\r]*\n$/.test(text)) return '';
  return text.endsWith('\n') ? '\n' : '\n\n';
}

function orRefusal<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

class JobRun {
  private readonly problems = new ProblemLog(tell);

  constructor(
    private readonly job: Job,
    private readonly reader: InputReader,
    private readonly options: RewriteOptions,
    private readonly annotator: Annotator | undefined,
  ) {}

  async run(): Promise<void> {
    const { inputs, output, keepsText, gzip } = this.job;
    const chunks = keepsText ? this.editedText() : this.convertedText();
    if (keepsText && gzip && !this.annotator && inputs.length === 1 && inputs[0].gzipped && inputs[0].size) {
      // Zipping anew would give other bytes, so the text is read only for its problems.
      for await (const chunk of chunks) void chunk;
      await writeOutput(output, createReadStream(inputs[0].path));
    } else {
      await writeOutput(output, gzip ? gzipped(chunks) : chunks);
    }
  }

  private async *editedText(): Chunks {
    const { annotator, problems } = this;
    const isAlone = this.job.inputs.length === 1;
    let last = '';
    for (const input of this.job.inputs) {
      const source = await input.open();
      yield isAlone ? source.mark : separatorAfter(last);
      const texts = this.textsOf(source, (transformed) => (last = transformed as string));
      // Several files may differ in encoding, so together they are UTF-8.
      for await (const text of texts) yield isAlone ? source.encode(text) : text;
    }
    problems.finish();
    if (annotator && problems.brokenSentences > 0) {
      say(`warning: ${counted(problems.brokenSentences, 'broken sentence')} passed through unchanged.`);
    }
  }

  private async *convertedText(): Chunks {
    const { inputs, target } = this.job;
    const writer = target.writer();
    const extras = new Set<string>();
    for (const input of inputs) {
      let isFirst = true;
      const write = (sentence: Sentence): string => {
        if (inputs.length > 1) {
          // The ids of several files would clash.
          if (sentence.id !== undefined) extras.add('sentence ids');
          sentence = { ...sentence, id: undefined, startsParagraph: sentence.startsParagraph || isFirst };
        }
        isFirst = false;
        if (target === dag || !hasEdges(sentence.tokens)) return writer.sentence(sentence);
        extras.add('competing segmentations');
        return writer.sentence(onMainPath(sentence));
      };
      yield* this.textsOf(await input.open(), (transformed, block) => {
        for (const extra of input.format.extrasIn(block)) extras.add(extra);
        return (transformed as readonly Sentence[]).map(write).join('');
      });
    }
    yield writer.end();
    this.finishConversion([...new Set([...writer.losses, ...extras])]);
  }

  private finishConversion(losses: readonly string[]): void {
    const { errors, brokenSentences } = this.problems;
    this.problems.finish();
    if (errors > 0) {
      const count = brokenSentences > 0 ? `, with ${counted(brokenSentences, 'broken sentence')}` : '';
      const fault = `The input has ${counted(errors, 'syntax error')}${count}. What is broken cannot be converted.`;
      if (!this.options.skipBroken) throw new InputError(`${fault} Mend it, or add --skip-broken.`);
      say(`warning: ${fault} It was left out.`);
    }
    if (losses.length > 0) {
      const { output, target } = this.job;
      say(
        `note: The ${target.title} output${output ? ` ${output}` : ''} does not hold: ${losses.join(', ')}.`,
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
      if (source.format !== textFormat) return 'convert';
      const transform = startsParagraph ? 'segment-paragraph' : 'segment';
      startsParagraph = endsParagraph(block.text);
      return transform;
    };
    const start = async (batch: readonly PlacedBlock[]): Promise<() => string> => {
      file?.watch(batch);
      const transforms = batch.map(transformOf);
      const here = (): (Transformed | InputError)[] =>
        batch.map(({ block }, at) => orRefusal(() => transformBlock(block, transforms[at], file)));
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
      transformed instanceof InputError ? transformed : orRefusal(() => write(transformed, placed.block));
    if (typeof text === 'string') return text;
    const position = positionIn(placed, placed.block.sentence?.start ?? 0);
    throw new InputError(`${placeName(file, position)}: ${text.message}`);
  }
}

/** Streams corpus files to their outputs, through the annotator if there is one. `tag` and `convert` are this. */
export async function rewrite(
  paths: readonly string[],
  options: RewriteOptions,
  annotator?: Annotator,
): Promise<void> {
  const inputs = await surveyInputs(paths, options, tell, annotator && ((source) => annotator.admit(source)));
  const jobs = await planJobs(inputs, options.output, options.to);
  const aids = [options.model, options.dictionary].flatMap((named) => named ?? []);
  for (const job of jobs) {
    if (job.output !== undefined) await refuseToOverwrite('output', job.output, aids);
  }
  const misnaming = options.to === undefined && jobs.length === 1 && misnamingOf(jobs[0]);
  if (misnaming) say(`note: ${misnaming}`);
  await withProgress(
    inputs[0].path,
    async (report) => {
      const reader = new InputReader(inputs, report, tell);
      for (const job of jobs) await new JobRun(job, reader, options, annotator).run();
    },
    { printsResults: jobs[0].output === undefined },
  );
}
