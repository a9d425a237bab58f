import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { detached, getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { placeName } from '../base/wording';
import { withoutHomonymSuffix } from '../corpus/choice';
import type { ReadOptions } from '../corpus/identify';
import { mainPath } from '../corpus/lattice-paths';
import { positionIn, type Position } from '../corpus/position';
import { CorpusReader, inOneLayer, surveyInputs } from '../corpus/reader';
import { readsUniversal } from '../corpus/tag-layers';
import {
  chosenOf,
  isDecided,
  isNarrowed,
  NO_LEMMA,
  type Columns,
  type Reading,
  type Token,
} from '../corpus/token';
import { LONGEST_WHOLE, windowsOf } from '../corpus/windows';
import { chosenReadings, isAnalysed, survivingReadings, validReadings } from '../morphology/own-list';
import type { GoldSentence, GoldToken } from '../morphology/reanalysis';
import { inferHints } from '../tagset/infer-hints';
import { Tagset } from '../tagset/tagset';
import { openTagset } from '../tagset/tagset-file';
import { Reporter } from '../tasks/reporter';
import { tagsetBeside, tagsetOfCorpus, type TagUse } from './corpus-tagset';
import { Layout } from './layout';

/** A corpus held in memory for training: forms, readings and where they stood, and nothing else of the files. */
export interface GoldCorpus {
  readonly tagset: Tagset;
  readonly files: readonly string[];
  readonly sentences: readonly GoldSentence[];
  /** [sentence] */
  readonly origins: readonly Origin[];
  /** The corpus that this one is a part of. */
  readonly whole?: GoldCorpus;
}

/** Where a sentence was read. */
export interface Origin {
  readonly path: string;
  /** Missing for a sentence that comes from no file. */
  readonly layout?: Layout;
}

interface RawToken {
  readonly form: string;
  readonly readings: readonly Reading[];
  readonly columns: Columns | undefined;
  readonly written: string | undefined;
}

interface RawFile {
  readonly sentences: RawToken[][];
  /** [sentence] */
  readonly origins: Origin[];
  readonly tags: Map<string, TagUse>;
}

export interface GoldOptions {
  /** The name or file of a tagset, in place of detecting or inferring one. */
  readonly tagset?: string;
  /** The tagset of a model to continue from. The corpus must be in it, or in one that maps to it. */
  readonly base?: Tagset;
}

const MOST_WARNINGS = 20;
const SENTENCES_FOR_HINTS = 5000;
/** In fewer of the sentences than this, unchosen readings are left over from corrections, and are no lists. */
const LEAST_ANALYSED = 0.2;

/** Gives a tagset that has no hints those that the corpus suggests. */
function withHints(tagset: Tagset, files: readonly RawFile[]): Tagset {
  if (Object.keys(tagset.definition.hints).length > 0) return tagset;
  const sample = files
    .flatMap((file) => file.sentences)
    .slice(0, SENTENCES_FOR_HINTS)
    .flat();
  const text = sample.flatMap((token) =>
    chosenReadings(token, tagset)
      .slice(0, 1)
      .map(({ tag }) => ({ form: token.form, tag })),
  );
  return new Tagset({ ...tagset.definition, hints: inferHints(tagset, text) });
}

function invalidTags({ tags }: RawFile, tagset: Tagset): string[] {
  return [...tags].flatMap(([tag, { firstPlace, count }]) => {
    const problem = tagset.errorIn(tag) ?? tagset.problemWith(tag);
    if (!problem) return [];
    const times = count === 1 ? t('It is passed over.') : t('All {0} uses are passed over.', count);
    return `${firstPlace}: ${t('"{0}" is not in the {1} tagset: {2}.', tag, tagset.title, problem)} ${times}`;
  });
}

function goldToken(raw: RawToken, tagset: Tagset, isListed: boolean): GoldToken {
  const { form, columns, written, readings } = raw;
  const token = { form, columns, written, chosen: chosenReadings(raw, tagset) };
  const [listed, surviving] = isListed
    ? [validReadings(readings, tagset), survivingReadings(raw, tagset)]
    : [[], []];
  return listed.length === 0 ? token : { ...token, listed, ...(surviving.length > 0 && { surviving }) };
}

function goldSentences(raw: readonly RawToken[][], tagset: Tagset): GoldSentence[] {
  const analysed = new Set(
    raw
      .filter((tokens) => tokens.some(isDecided) || tokens.some(isNarrowed))
      .filter((tokens) => isAnalysed(tokens, tagset)),
  );
  const decided = raw.filter((tokens) => tokens.some(isDecided)).length;
  // Narrowed tokens alone teach no lexicon.
  const usesLists = decided > 0 && analysed.size >= LEAST_ANALYSED * decided;
  const known = [new Map<RawToken, GoldToken>(), new Map<RawToken, GoldToken>()];
  return raw.map((tokens) => {
    const isListed = usesLists && analysed.has(tokens);
    return tokens.map((token) =>
      getOrAdd(known[Number(isListed)], token, () => goldToken(token, tagset, isListed)),
    );
  });
}

/** Collects the choices in sentences, and then settles their tagset. */
export class GoldCorpusBuilder {
  private readonly files = new Map<string, RawFile>();
  /** Tokens that are alike share one object, which keeps a large corpus small. */
  private readonly tokens = new Map<string, RawToken>();

  /** `positionOf` gives the place of a token's reading, for messages about its tag. */
  add(
    path: string,
    tokens: readonly Token[],
    positionOf: (token: number, reading: number) => Position,
    layout?: Layout,
  ): void {
    const file = getOrAdd(this.files, path, (): RawFile => ({ sentences: [], origins: [], tags: new Map() }));
    const kept = tokens.map(({ form, readings, columns, bareLemma }, token) => {
      const chosen = chosenOf({ readings });
      for (const reading of chosen) {
        const { tag } = reading;
        if (!file.tags.has(tag))
          file.tags.set(detached(tag), {
            firstPlace: placeName(path, positionOf(token, readings.indexOf(reading))),
            count: 0,
          });
        (file.tags.get(tag) as TagUse).count++;
      }
      const written = chosen.at(0)?.lemma ?? bareLemma;
      const key = [
        form,
        written,
        columns?.upos,
        columns?.xpos,
        columns?.feats,
        ...readings.flatMap((one) => [
          one.lemma,
          one.tag,
          Number(one.chosen) - Number(one.rejected ?? false),
        ]),
      ].join('\0');
      return getOrAdd(this.tokens, key, () => ({
        form: detached(form),
        written: written && detached(written),
        columns: columns && {
          upos: columns.upos,
          xpos: detached(columns.xpos),
          feats: detached(columns.feats),
        },
        readings: readings.map((reading) => ({
          // CoNLL-U writes `_` for a lemma that nobody has given.
          lemma: detached(
            reading.lemma === NO_LEMMA ? form : withoutHomonymSuffix(reading.lemma),
          ).normalize(),
          tag: detached(reading.tag),
          chosen: reading.chosen,
          rejected: reading.rejected,
        })),
      }));
    });
    for (const { from, to } of windowsOf(tokens, LONGEST_WHOLE)) {
      file.sentences.push(kept.slice(from, to));
      file.origins.push({ path, layout: layout?.from(from) });
    }
  }

  /** The sentences that have a valid choice. There may be none. */
  build(
    asked: Tagset | undefined,
    base: Tagset | undefined,
    isUniversal: boolean,
    reporter: Reporter,
  ): GoldCorpus {
    const files = [...this.files.values()];
    const uses = files.map(({ tags }) => tags);
    const tagset = base
      ? tagsetBeside(uses, base)
      : withHints(tagsetOfCorpus(uses, asked, isUniversal, this.listedTags()), files);
    const warnings = files.flatMap((file) => invalidTags(file, tagset));
    for (const warning of warnings.slice(0, MOST_WARNINGS)) reporter.warn(warning);
    if (warnings.length > MOST_WARNINGS)
      reporter.warn(t('{0} more problems: "disamb check" lists them.', warnings.length - MOST_WARNINGS));

    const sentences = goldSentences(
      files.flatMap((file) => file.sentences),
      tagset,
    );
    const isKept = (_: unknown, index: number): boolean =>
      sentences[index].some(({ chosen, surviving }) => chosen.length > 0 || surviving);
    return {
      tagset,
      files: [...this.files.keys()].map((path) => basename(path)),
      sentences: sentences.filter(isKept),
      origins: files.flatMap(({ origins }) => origins).filter(isKept),
    };
  }

  private listedTags(): string[] {
    return [...this.tokens.values()].flatMap(({ readings }) => readings.map(({ tag }) => tag));
  }
}

export async function readGoldCorpus(
  paths: readonly string[],
  options: ReadOptions & GoldOptions,
  reporter = new Reporter(),
): Promise<GoldCorpus> {
  const { base } = options;
  const asked = base ?? (options.tagset === undefined ? undefined : openTagset(options.tagset));
  const inputs = inOneLayer(await surveyInputs(paths, options, reporter), asked, reporter);
  const builder = new GoldCorpusBuilder();
  let isEmpty = true;
  for await (const { source, placed, sentence } of new CorpusReader(inputs, reporter).blocks()) {
    if (!sentence?.tokens.length) continue;
    isEmpty = false;
    const tokens = mainPath(sentence.tokens).map((index) => sentence.tokens[index]);
    const positionOf = (token: number, reading: number): Position =>
      positionIn(placed, tokens[token].readings[reading].tagSpan.start);
    builder.add(source.name, tokens, positionOf, Layout.of(placed, tokens));
  }
  const corpus = builder.build(
    asked,
    base,
    inputs.some(({ format }) => readsUniversal(format)),
    reporter,
  );
  if (corpus.sentences.length > 0) return corpus;
  const cause = isEmpty ? t('the corpus is empty') : t('no token has a valid chosen reading');
  throw new InputError(t('There is nothing to train on in {0}: {1}.', paths.join(', '), cause));
}

/** The corpus with just the sentences at these indices. */
export function partOf(corpus: GoldCorpus, indices: readonly number[]): GoldCorpus {
  const origins = indices.map((index) => corpus.origins[index]);
  return {
    ...corpus,
    whole: corpus.whole ?? corpus,
    files: [...new Set(origins.map(({ path }) => path))].map((path) => basename(path)),
    sentences: indices.map((index) => corpus.sentences[index]),
    origins,
  };
}
