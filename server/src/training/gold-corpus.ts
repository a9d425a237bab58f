import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { detached, getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { withoutHomonymSuffix } from '../corpus/choice';
import { mainPath } from '../corpus/lattice-paths';
import { openWithTags } from '../corpus/sampling';
import {
  listCorpusFiles,
  placeName,
  positionIn,
  type CorpusSource,
  type PlacedBlock,
  type ReadOptions,
} from '../corpus/source';
import { isDecided, type Reading } from '../corpus/token';
import { validReadings } from '../morphology/own-list';
import type { GoldSentence } from '../morphology/reanalysis';
import { inferHints } from '../tagset/infer-hints';
import { Tagset } from '../tagset/tagset';
import { openTagset } from '../tagset/tagset-file';
import { tagsetBeside, tagsetOfCorpus, type TagUse } from './corpus-tagset';
import { Layout } from './layout';

/** A corpus held in memory for training: forms, choices and where they stood, and nothing else of the files. */
export interface GoldCorpus {
  readonly tagset: Tagset;
  readonly files: readonly string[];
  readonly sentences: readonly GoldSentence[];
  /** [sentence] */
  readonly origins: readonly Origin[];
  /** The corpus that this one is a part of. */
  readonly whole?: GoldCorpus;
  readonly warnings: readonly string[];
}

/** Where a sentence was read. */
export interface Origin {
  readonly path: string;
  /** Missing for a sentence that comes from no file. */
  readonly layout?: Layout;
}

interface RawToken {
  readonly form: string;
  readonly chosen: readonly Reading[];
}

interface RawFile {
  readonly name: string;
  readonly sentences: RawToken[][];
  /** [sentence] */
  readonly layouts: Layout[];
  readonly tags: Map<string, TagUse>;
  readonly warnings: string[];
}

/** Training cuts longer sentences: one step of learning should not take in a whole file. */
export const LONGEST_SENTENCE = 250;
const MOST_WARNINGS = 20;
const SENTENCES_FOR_HINTS = 5000;

/** Tokens that are alike share one object, which keeps a large corpus small. */
function addBlock(file: RawFile, placed: PlacedBlock, tokens: Map<string, RawToken>): void {
  const { sentence, broken, problems } = placed.block;
  const place = (offset: number): string => placeName(file.name, positionIn(placed, offset));
  const error = problems.find(({ severity }) => severity === 'error');
  if (error)
    file.warnings.push(
      `${place(error.start)}: ${error.message}${broken ? ` ${t('The sentence is left out.')}` : ''}`,
    );
  if (broken || !sentence) return;
  const path = mainPath(sentence.tokens).map((index) => sentence.tokens[index]);
  const kept = path.map(({ form, readings }) => {
    const chosen = readings.filter((reading) => reading.chosen);
    for (const { tag, tagSpan } of chosen) {
      if (!file.tags.has(tag)) file.tags.set(detached(tag), { firstPlace: place(tagSpan.start), count: 0 });
      (file.tags.get(tag) as TagUse).count++;
    }
    const key = [form, ...chosen.flatMap(({ lemma, tag }) => [lemma, tag])].join('\0');
    return getOrAdd(tokens, key, () => ({
      form: detached(form),
      chosen: chosen.map(({ lemma, tag }) => ({
        // CoNLL-U writes `_` for a lemma that nobody has given.
        lemma: detached(lemma === '_' ? form : withoutHomonymSuffix(lemma)).normalize(),
        tag: detached(tag),
        chosen: true,
      })),
    }));
  });
  const layout = Layout.of(placed, path);
  for (let start = 0; start < kept.length; start += LONGEST_SENTENCE) {
    file.sentences.push(kept.slice(start, start + LONGEST_SENTENCE));
    file.layouts.push(layout.from(start));
  }
}

/** Gives a tagset that has no hints those that the corpus suggests. */
function withHints(tagset: Tagset, files: readonly RawFile[]): Tagset {
  if (Object.keys(tagset.definition.hints).length > 0) return tagset;
  const sample = files
    .flatMap((file) => file.sentences)
    .slice(0, SENTENCES_FOR_HINTS)
    .flat();
  const text = sample.flatMap(({ form, chosen }) =>
    validReadings(chosen, tagset)
      .slice(0, 1)
      .map(({ tag }) => ({ form, tag })),
  );
  return new Tagset({ ...tagset.definition, hints: inferHints(tagset, text) });
}

function hasChoices(source: CorpusSource): boolean {
  return source.sample().some(({ sentence }) => sentence?.tokens.some(isDecided));
}

function invalidTags({ tags }: RawFile, tagset: Tagset): string[] {
  return [...tags].flatMap(([tag, { firstPlace, count }]) => {
    const problem = tagset.problemWith(tag);
    if (!problem) return [];
    const times = count === 1 ? t('It is passed over.') : t('All {0} uses are passed over.', count);
    return `${firstPlace}: ${t('"{0}" is not in the {1} tagset: {2}.', tag, tagset.title, problem)} ${times}`;
  });
}

/** `base` is the tagset of a model to continue from. The corpus must be in it, or in one that maps to it. */
export async function readGoldCorpus(
  paths: readonly string[],
  options: ReadOptions & { readonly tagset?: string; readonly base?: Tagset },
  progress: (fraction: number) => void,
): Promise<GoldCorpus> {
  const { base } = options;
  const asked = base ?? (options.tagset === undefined ? undefined : openTagset(options.tagset));
  let isUniversal = false;
  const files: RawFile[] = [];
  const tokens = new Map<string, RawToken>();
  const listed = await listCorpusFiles(paths);
  for (const [index, path] of listed.entries()) {
    let source = await openWithTags(path, options);
    if (source.format.alternative && base?.notation === 'features')
      source = source.reinterpret(source.format.alternative);
    // CoNLL-U with no XPOS may still have UPOS and FEATS to learn from.
    if (
      source.format.alternative &&
      !asked &&
      files.every(({ tags }) => isUniversal || tags.size === 0) &&
      !hasChoices(source)
    ) {
      const universal = source.reinterpret(source.format.alternative);
      if (hasChoices(universal)) [source, isUniversal] = [universal, true];
    }
    const file: RawFile = {
      name: source.name,
      sentences: [],
      layouts: [],
      tags: new Map(),
      warnings: source.notice ? [source.notice] : [],
    };
    files.push(file);
    for await (const batch of source.blocks()) {
      for (const placed of batch) addBlock(file, placed, tokens);
      progress((index + (source.size ? source.bytesRead / source.size : 0)) / listed.length);
    }
  }

  const uses = files.map(({ tags }) => tags);
  const tagset = base ? tagsetBeside(uses, base) : withHints(tagsetOfCorpus(uses, asked, isUniversal), files);
  const gold = new Map(
    [...tokens.values()].map((token) => [
      token,
      { form: token.form, chosen: validReadings(token.chosen, tagset) },
    ]),
  );
  const placed = files
    .flatMap(({ name, sentences, layouts }) =>
      sentences.map((raw, index) => ({
        origin: { path: name, layout: layouts[index] },
        tokens: raw.flatMap((token) => gold.get(token) ?? []),
      })),
    )
    .filter((sentence) => sentence.tokens.some(({ chosen }) => chosen.length > 0));
  const sentences = placed.map((sentence) => sentence.tokens);
  const warnings = files.flatMap((file) => [...file.warnings, ...invalidTags(file, tagset)]);
  if (sentences.length === 0) {
    const cause = tokens.size === 0 ? t('the corpus is empty') : t('no token has a valid chosen reading');
    throw new InputError(
      [t('There is nothing to train on in {0}: {1}.', paths.join(', '), cause), ...warnings.slice(0, 1)].join(
        '\n',
      ),
    );
  }
  if (warnings.length > MOST_WARNINGS) {
    warnings.splice(
      MOST_WARNINGS,
      Infinity,
      t('{0} more problems: "disamb check" lists them.', warnings.length - MOST_WARNINGS),
    );
  }
  return {
    tagset,
    files: files.map(({ name }) => basename(name)),
    sentences,
    origins: placed.map(({ origin }) => origin),
    warnings,
  };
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
