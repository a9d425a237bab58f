import { basename } from 'node:path';
import { detached, getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import {
  listCorpusFiles,
  openCorpus,
  placeName,
  positionIn,
  type PlacedBlock,
  type ReadOptions,
} from '../corpus/source';
import type { Reading } from '../corpus/token';
import { validReadings } from '../morphology/own-list';
import type { GoldSentence } from '../morphology/reanalysis';
import { builtinTagset, BUILTIN_TAGSETS } from '../tagset/builtin';
import { detectTagset } from '../tagset/detect';
import type { Tagset } from '../tagset/tagset';

/** A corpus held in memory for training: forms and choices, and nothing else of the files. */
export interface GoldCorpus {
  readonly tagset: Tagset;
  readonly files: readonly string[];
  readonly sentences: readonly GoldSentence[];
  readonly warnings: readonly string[];
}

interface RawToken {
  readonly form: string;
  readonly chosen: readonly Reading[];
}

interface TagUse {
  readonly firstPlace: string;
  count: number;
}

interface RawFile {
  readonly name: string;
  readonly sentences: RawToken[][];
  readonly tags: Map<string, TagUse>;
  readonly warnings: string[];
}

/** Training cuts longer sentences: one step of learning should not take in a whole file. */
const LONGEST_SENTENCE = 250;
const MOST_WARNINGS = 20;

/** Tokens that are alike share one object, which keeps a large corpus small. */
function addBlock(file: RawFile, placed: PlacedBlock, tokens: Map<string, RawToken>): void {
  const { sentence, broken, problems } = placed.block;
  const place = (offset: number): string => placeName(file.name, positionIn(placed, offset));
  const error = problems.find(({ severity }) => severity === 'error');
  if (error)
    file.warnings.push(
      `${place(error.start)}: ${error.message}${broken ? ' The sentence is left out.' : ''}`,
    );
  if (broken || !sentence) return;
  const kept = sentence.tokens.map(({ form, readings }) => {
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
        lemma: detached(lemma === '_' ? form : lemma).normalize(),
        tag: detached(tag),
        chosen: true,
      })),
    }));
  });
  for (let start = 0; start < kept.length; start += LONGEST_SENTENCE)
    file.sentences.push(kept.slice(start, start + LONGEST_SENTENCE));
}

function* tagsOf(files: readonly RawFile[]): Iterable<string> {
  for (const file of files)
    for (const [tag, { count }] of file.tags) for (let left = count; left > 0; left--) yield tag;
}

function chooseTagset(files: readonly RawFile[], asked: string | undefined): Tagset {
  const known = BUILTIN_TAGSETS.map(({ name }) => name).join(', ');
  const tagset = asked === undefined ? detectTagset(tagsOf(files)) : builtinTagset(asked);
  if (!tagset && asked !== undefined)
    throw new InputError(`There is no tagset "${asked}". Use one of: ${known}.`);
  for (const file of files) {
    const own = detectTagset(tagsOf([file]), tagset);
    if (file.tags.size === 0 || (own && (own === tagset || asked !== undefined))) continue;
    const [tag, { firstPlace }] =
      [...file.tags].find(([text]) => !tagset || tagset.problemWith(text)) ?? [...file.tags][0];
    const fault = tagset
      ? `is not in the ${tagset.title} tagset, as the corpus must be`
      : `is in no tagset that Disamb knows (${known})`;
    throw new InputError(`${firstPlace}: This file, with tags such as "${tag}", ${fault}.`);
  }
  return tagset as Tagset;
}

function invalidTags({ tags }: RawFile, tagset: Tagset): string[] {
  return [...tags].flatMap(([tag, { firstPlace, count }]) => {
    const problem = tagset.problemWith(tag);
    const times = count === 1 ? 'It is' : `All ${count} uses are`;
    return problem
      ? `${firstPlace}: "${tag}" is not in the ${tagset.title} tagset: ${problem}. ${times} passed over.`
      : [];
  });
}

export async function readGoldCorpus(
  paths: readonly string[],
  options: ReadOptions & { readonly tagset?: string },
  progress: (fraction: number) => void,
): Promise<GoldCorpus> {
  const files: RawFile[] = [];
  const tokens = new Map<string, RawToken>();
  const listed = await listCorpusFiles(paths);
  for (const [index, path] of listed.entries()) {
    const source = await openCorpus(path, options);
    const file: RawFile = {
      name: source.name,
      sentences: [],
      tags: new Map(),
      warnings: source.notice ? [source.notice] : [],
    };
    files.push(file);
    for await (const batch of source.blocks()) {
      for (const placed of batch) addBlock(file, placed, tokens);
      progress((index + (source.size ? source.bytesRead / source.size : 0)) / listed.length);
    }
  }

  const tagset = chooseTagset(files, options.tagset);
  const gold = new Map(
    [...tokens.values()].map((token) => [
      token,
      { form: token.form, chosen: validReadings(token.chosen, tagset) },
    ]),
  );
  const sentences = files
    .flatMap((file) => file.sentences)
    .map((sentence) => sentence.flatMap((token) => gold.get(token) ?? []))
    .filter((sentence) => sentence.some(({ chosen }) => chosen.length > 0));
  const warnings = files.flatMap((file) => [...file.warnings, ...invalidTags(file, tagset)]);
  if (sentences.length === 0) {
    const cause = tokens.size === 0 ? 'the corpus is empty' : 'no token has a valid chosen reading';
    throw new InputError(
      [`There is nothing to train on in ${paths.join(', ')}: ${cause}.`, ...warnings.slice(0, 1)].join('\n'),
    );
  }
  if (warnings.length > MOST_WARNINGS) {
    warnings.splice(
      MOST_WARNINGS,
      Infinity,
      `${warnings.length - MOST_WARNINGS} more problems: "disamb check" lists them.`,
    );
  }
  return { tagset, files: files.map(({ name }) => basename(name)), sentences, warnings };
}
