import { readdir } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import * as z from 'zod';
import { isWithin, STATE_FOLDER } from '../../../common/files';
import { getOrAdd } from '../base/collections';
import { hashText } from '../base/hash';
import { isOwn } from '../model/language';
import { modelHash, type Model } from '../model/model';
import { correctionSchema, type Correction } from '../training/online/correction';
import { Reranker } from '../training/online/reranker';
import { StateFile } from './state-file';

const CORRECTIONS = {
  name: 'lessons',
  version: 1,
  /** `at` is the time in milliseconds, and `token` a fingerprint. `words` tell the file's language where its tags do not. */
  entry: z.object({
    at: z.number(),
    token: z.string(),
    words: z.string().optional(),
    ...correctionSchema.shape,
  }),
};
type Entry = Readonly<z.infer<typeof CORRECTIONS.entry>>;

const EXTENSION = '.jsonl';
const SAVE_DELAY_MS = 500;
/** At start-up only this many of the latest corrections train the ranker, since all would take too long. */
const REPLAYED = 3000;
const LONGEST_NAME = 60;

/** The corrections of one corpus file, by their tokens' fingerprints. */
interface FileEntries {
  readonly entries: Map<string, Entry>;
  readonly unsaved: Set<string>;
  /** Missing for a document that is no file of the workspace. */
  readonly file?: StateFile<Entry>;
}

/** The corrections made in one corpus file. */
export interface FileCorrections {
  readonly byToken: ReadonlyMap<string, Correction>;
  /** Records a token's correction, or with `undefined` removes it. */
  set(token: string, correction: Correction | undefined): void;
}

/** All the corrections made in a workspace folder. It keeps a state file for each corpus file. */
export class CorrectionStore {
  private readonly files = new Map<string, FileEntries>();
  private readonly rerankers = new WeakMap<Model, Reranker>();
  /** The same rerankers, iterable. Those of a model that has been replaced are garbage-collected. */
  private readonly liveRerankers = new Set<WeakRef<Reranker>>();
  private readonly languages = new WeakMap<Model, Map<string, boolean>>();
  private readonly listeners = new Set<(correction: Correction) => void>();
  private saving: NodeJS.Timeout | undefined;
  private latest = 0;

  constructor(
    private readonly root: string | undefined,
    private readonly warn: (problem: string) => void,
  ) {}

  async load(): Promise<void> {
    const names = this.root === undefined ? [] : await readdir(folderIn(this.root)).catch(() => []);
    for (const name of names.filter((one) => one.endsWith(EXTENSION)).sort()) {
      const { entries, file } = this.entriesOf(name, true);
      for (const entry of ((await file?.read()) ?? []).sort((a, b) => a.at - b.at))
        entries.set(entry.token, entry);
    }
  }

  rerankerFor(model: Model): Reranker {
    return getOrAdd(this.rerankers, model, () => {
      const reranker = new Reranker(model);
      const all = [...this.files.values()].flatMap(({ entries }) => [...entries.values()]);
      for (const [index, entry] of all.sort((a, b) => a.at - b.at).entries())
        if (this.teaches(entry, model)) reranker.learn(entry, index >= all.length - REPLAYED);
      this.liveRerankers.add(new WeakRef(reranker));
      return reranker;
    });
  }

  /** `isFile` is false for a document that is not on disk. */
  of(path: string, isFile: boolean, words?: () => string | undefined): FileCorrections {
    const isKept = isFile && this.root !== undefined && isWithin(this.root, path);
    const within = isKept ? relative(this.root, path).split(sep) : [];
    const label = basename(path).normalize().slice(-LONGEST_NAME).replace(/^\./, '_');
    const name = `${label}-${hashText(within.join('/').normalize()).toString(36)}${EXTENSION}`;
    const own = this.entriesOf(isKept ? name : path, isKept);
    return { byToken: own.entries, set: (token, correction) => this.set(own, token, correction, words?.()) };
  }

  /** Calls the listener for each correction added or removed. Returns the function that unsubscribes. */
  subscribe(listener: (correction: Correction) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async save(): Promise<void> {
    clearTimeout(this.saving);
    this.saving = undefined;
    await Promise.all([...this.files.values()].map(saveFile));
  }

  /** Treebanks of all languages share their tags, but a correction in one says nothing about another. */
  private teaches({ words, model: hash }: Entry, model: Model): boolean {
    const { vocabulary } = model;
    if (words === undefined || !vocabulary) return true;
    const known = getOrAdd(this.languages, model, () => new Map<string, boolean>());
    return getOrAdd(
      known,
      `${hash} ${words}`,
      () => hash === modelHash(model) || isOwn(vocabulary, words.split(' ')),
    );
  }

  private entriesOf(name: string, isKept: boolean): FileEntries {
    const { root, warn } = this;
    return getOrAdd(this.files, name, () => ({
      entries: new Map<string, Entry>(),
      unsaved: new Set<string>(),
      file:
        isKept && root !== undefined
          ? new StateFile(join(folderIn(root), name), CORRECTIONS, warn)
          : undefined,
    }));
  }

  private set(
    { entries, unsaved }: FileEntries,
    token: string,
    correction: Correction | undefined,
    words?: string,
  ): void {
    const old = entries.get(token);
    if (!old && !correction) return;
    this.latest = Math.max(Date.now(), this.latest + 1);
    const entry = correction && {
      ...correction,
      at: this.latest,
      token,
      ...(words !== undefined && { words }),
    };
    if (entry) entries.set(token, entry);
    else entries.delete(token);
    for (const reference of this.liveRerankers) {
      const reranker = reference.deref();
      if (!reranker) this.liveRerankers.delete(reference);
      if (old) reranker?.takeBack(old);
      if (entry && reranker && this.teaches(entry, reranker.model)) reranker.learn(entry);
    }
    for (const listener of this.listeners) for (const one of [old, entry]) if (one) listener(one);
    unsaved.add(token);
    this.saving ??= setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }
}

const folderIn = (root: string): string => join(root, STATE_FOLDER, CORRECTIONS.name);

async function saveFile({ entries, unsaved, file }: FileEntries): Promise<void> {
  const tokens = new Set(unsaved);
  unsaved.clear();
  // With nothing to write, this still waits for a save that is under way.
  if (tokens.size === 0) return file?.settled();
  const isSaved = await file?.update((stored) => [
    ...stored.filter(({ token }) => !tokens.has(token)),
    ...[...tokens].flatMap((token) => entries.get(token) ?? []),
  ]);
  if (isSaved === false) for (const token of tokens) unsaved.add(token);
}
