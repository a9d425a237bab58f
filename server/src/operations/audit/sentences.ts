import { t } from '@vscode/l10n';
import { MAX_EDITABLE_BYTES } from '../../../../common/limits';
import { detached, getOrAdd } from '../../base/collections';
import { plural } from '../../base/language';
import type { SourceToken } from '../../corpus/block';
import { mainPath } from '../../corpus/lattice-paths';
import { ProblemLog } from '../../corpus/problem-log';
import { InputReader, surveyInputs, type Input } from '../../corpus/reader';
import { tagsIn } from '../../corpus/sampling';
import { positionIn, type CorpusSource, type PlacedBlock, type Position } from '../../corpus/source';
import type { Reading, Token } from '../../corpus/token';
import { admitSource, modelFor } from '../../model/fit';
import type { Model } from '../../model/model';
import { detectTagset } from '../../tagset/detect';
import type { Tagset } from '../../tagset/tagset';
import type { AuditHost, AuditRequest } from './request';

export interface AuditedFile {
  readonly path: string;
  readonly name: string;
  /** Undefined for one that Disamb does not know. */
  readonly tagset: Tagset | undefined;
  /** The model that was asked for, as it suits this file. */
  readonly model: Model | undefined;
  readonly editable: boolean;
  readonly sentences: AuditedSentence[];
  /** The text of a pipe, which cannot be read again. */
  piped?: string;
}

/** A sentence without its markup. Tokens that are alike share one object, which keeps a large corpus small. */
export interface AuditedSentence {
  readonly file: AuditedFile;
  /** Among the sentences of its file, from 1. */
  readonly number: number;
  readonly tokens: readonly Token[];
  /** The indices of the tokens on its main path. */
  readonly path: readonly number[];
  /** [2 * token] the line, and then the column, at which a finding points. */
  readonly positions: readonly number[];
}

/** One token of the corpus. */
export interface Occurrence {
  readonly sentence: AuditedSentence;
  /** An index into the sentence's path. */
  readonly step: number;
}

export function tokenOf({ sentence, step }: Occurrence): Token {
  return sentence.tokens[sentence.path[step]];
}

export function positionOf({ sentence: { positions, path }, step }: Occurrence): Position {
  return { line: positions[2 * path[step]], column: positions[2 * path[step] + 1] };
}

class TokenPool {
  private readonly tokens = new Map<string, Token>();
  private readonly readings = new Map<string, { readonly id: number; readonly reading: Reading }>();

  share({ form, spaceBefore, readings, edge }: Token): Token {
    const listed = readings.map(({ lemma, tag, chosen }) =>
      getOrAdd(this.readings, [lemma, tag, chosen].join('\0'), () => ({
        id: this.readings.size,
        reading: { lemma: detached(lemma), tag: detached(tag), chosen },
      })),
    );
    const token = getOrAdd(
      this.tokens,
      [form, spaceBefore, ...listed.map(({ id }) => id)].join('\0'),
      () => ({
        form: detached(form),
        spaceBefore,
        readings: listed.map(({ reading }) => reading),
      }),
    );
    return edge ? { ...token, edge } : token;
  }
}

/** Where `disamb check` points: at an invalid tag, else at the chosen one, else at the form. */
function offsetOf({ readings, formSpan }: SourceToken, tagset: Tagset | undefined): number {
  const reading =
    readings.find(({ tag }) => tagset?.problemWith(tag) !== undefined) ??
    readings.find(({ chosen }) => chosen);
  return (reading?.tagSpan ?? formSpan).start;
}

function passageOf(placed: PlacedBlock, file: AuditedFile, number: number, pool: TokenPool): AuditedSentence {
  const tokens = placed.block.sentence?.tokens ?? [];
  const positions = tokens.flatMap((token) => {
    const { line, column } = positionIn(placed, offsetOf(token, file.tagset));
    return [line, column];
  });
  return {
    file,
    number,
    tokens: tokens.map((token) => pool.share(token)),
    path: mainPath(tokens),
    positions,
  };
}

/** A file whose tags suit several tagsets is taken to have that of the file before it. */
function fileOf(input: Input, source: CorpusSource, asked: Model | undefined, before?: Tagset): AuditedFile {
  const model = asked && modelFor(asked, source);
  return {
    path: input.path,
    name: source.name,
    tagset: model?.tagset ?? detectTagset(tagsIn(source.sample()), before),
    model,
    editable: !input.gzipped && (input.size ?? Infinity) <= MAX_EDITABLE_BYTES,
    sentences: [],
  };
}

export async function readPassages(
  { files: paths, read = {} }: AuditRequest,
  model: Model | undefined,
  { progress, tell }: AuditHost,
): Promise<AuditedFile[]> {
  const inputs = await surveyInputs(paths, read, tell, (source) => {
    const { alternative } = source.format;
    if (model) admitSource(model, source, tell);
    // CoNLL-U with no XPOS may still have UPOS and FEATS.
    else if (alternative && tagsIn(source.sample()).length === 0) source.reinterpret(alternative);
  });
  const reader = new InputReader(inputs, (fraction) => progress(fraction, t('Reading the corpus')), tell);
  const [problems, pool] = [new ProblemLog(tell), new TokenPool()];
  const files: AuditedFile[] = [];
  for (const input of inputs) {
    const source = await input.open();
    const file = fileOf(input, source, model, files.at(-1)?.tagset);
    files.push(file);
    let sentences = 0;
    for await (const batch of reader.batchesOf(source)) {
      for (const placed of batch) {
        const { sentence, broken, text } = placed.block;
        problems.take(source.name, placed);
        if (input.size === undefined && !model) file.piped = (file.piped ?? '') + text;
        if (sentence) sentences++;
        if (sentence && !broken) file.sentences.push(passageOf(placed, file, sentences, pool));
      }
    }
  }
  problems.finish();
  const broken = problems.brokenSentences;
  if (broken > 0)
    tell(plural(broken, '{0} broken sentence left out.', '{0} broken sentences left out.'), 'warning');
  return files;
}
