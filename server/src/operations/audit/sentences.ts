import { MAX_EDITABLE_BYTES } from '../../../../common/limits';
import { detached, getOrAdd } from '../../base/collections';
import { columnUseIn, type ColumnUse } from '../../columns/keeper';
import type { SourceToken } from '../../corpus/block';
import type { ReadOptions } from '../../corpus/identify';
import { mainPath, onMainPath } from '../../corpus/lattice-paths';
import { CorpusReader, surveyInputs } from '../../corpus/reader';
import { tagsIn } from '../../corpus/sampling';
import { positionIn, type CorpusSource, type PlacedBlock, type Position } from '../../corpus/source';
import { inFinerLayer, readsUniversal } from '../../corpus/tag-layers';
import type { Reading, Token } from '../../corpus/token';
import { admitSource, modelFor } from '../../model/fit';
import type { Model } from '../../model/model';
import { detectTagset } from '../../tagset/detect';
import type { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';

export interface AuditedFile {
  readonly name: string;
  /** Undefined for a tagset that Disamb does not know. */
  readonly tagset: Tagset | undefined;
  /** The model that was asked for, as it suits this file. */
  readonly model: Model | undefined;
  readonly editable: boolean;
  readonly sentences: AuditedSentence[];
  /** Whether its tags are UPOS and FEATS. */
  readonly isUniversal: boolean;
  readonly columnUse: ColumnUse;
}

/** A sentence without its markup. Tokens that are alike share one object, which keeps a large corpus small. */
export interface AuditedSentence {
  readonly file: AuditedFile;
  /** Its number among the sentences of its file, from 1. */
  readonly number: number;
  readonly tokens: readonly Token[];
  /** The indices of the tokens on its main path. */
  readonly path: readonly number[];
  /** [step] the tokens on that path, without their edges. */
  readonly onPath: readonly Token[];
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
  return sentence.onPath[step];
}

export function positionOf({ sentence: { positions, path }, step }: Occurrence): Position {
  return { line: positions[2 * path[step]], column: positions[2 * path[step] + 1] };
}

class TokenPool {
  private readonly tokens = new Map<string, Token>();
  private readonly readings = new Map<string, { readonly id: number; readonly reading: Reading }>();

  share({ form, spaceBefore, readings, edge, multiword, columns }: Token): Token {
    const listed = readings.map(({ lemma, tag, chosen }) =>
      getOrAdd(this.readings, [lemma, tag, chosen].join('\0'), () => ({
        id: this.readings.size,
        reading: { lemma: detached(lemma), tag: detached(tag), chosen },
      })),
    );
    const token = getOrAdd(
      this.tokens,
      [form, spaceBefore, columns && JSON.stringify(columns), ...listed.map(({ id }) => id)].join('\0'),
      () => ({
        form: detached(form),
        spaceBefore,
        readings: listed.map(({ reading }) => reading),
        ...(columns && { columns: structuredClone(columns) }),
      }),
    );
    if (multiword) return { ...token, multiword: { ...multiword, form: detached(multiword.form) } };
    return edge ? { ...token, edge } : token;
  }
}

/** Where `disamb check` points: at an invalid tag, else at the chosen one, else at the form. */
function offsetOf({ readings, formSpan }: SourceToken, tagset: Tagset | undefined): number {
  const reading =
    readings.find(({ tag }) => tagset?.errorIn(tag) !== undefined) ?? readings.find(({ chosen }) => chosen);
  return (reading?.tagSpan ?? formSpan).start;
}

function sentenceOf(
  placed: PlacedBlock,
  file: AuditedFile,
  number: number,
  pool: TokenPool,
): AuditedSentence {
  const tokens = placed.block.sentence?.tokens ?? [];
  const positions = tokens.flatMap((token) => {
    const { line, column } = positionIn(placed, offsetOf(token, file.tagset));
    return [line, column];
  });
  const shared = tokens.map((token) => pool.share(token));
  const onPath = onMainPath({ tokens: shared, startsParagraph: false }).tokens;
  return { file, number, tokens: shared, path: mainPath(tokens), onPath, positions };
}

/** A file whose tags suit several tagsets is taken to have that of the file before it. */
function fileOf(source: CorpusSource, asked: Model | undefined, before?: Tagset): AuditedFile {
  const model = asked && modelFor(asked, source);
  return {
    isUniversal: readsUniversal(source.format),
    columnUse: columnUseIn(source.sample()),
    name: source.name,
    tagset: model?.tagset ?? detectTagset(tagsIn(source.sample()), before),
    model,
    editable: !source.gzipped && (source.size ?? Infinity) <= MAX_EDITABLE_BYTES,
    sentences: [],
  };
}

export async function readAuditedFiles(
  paths: readonly string[],
  options: ReadOptions,
  model: Model | undefined,
  reporter: Reporter,
): Promise<AuditedFile[]> {
  const admit = (source: CorpusSource): void => {
    if (model) admitSource(model, source, reporter, true);
    else inFinerLayer(source);
  };
  const reader = new CorpusReader(await surveyInputs(paths, { ...options, admit }, reporter), reporter);
  const pool = new TokenPool();
  const files: AuditedFile[] = [];
  for await (const { source, placed, sentence, number } of reader.blocks()) {
    if (files.at(-1)?.name !== source.name) files.push(fileOf(source, model, files.at(-1)?.tagset));
    const file = files[files.length - 1];
    if (sentence) file.sentences.push(sentenceOf(placed, file, number, pool));
  }
  return files;
}
