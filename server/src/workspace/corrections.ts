import { readdir } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import * as z from 'zod';
import { getOrAdd } from '../base/collections';
import { hashText } from '../base/hash';
import type { Model } from '../model/model';
import { correctionSchema, type Correction } from '../training/online/correction';
import { Reranker } from '../training/online/reranker';
import { STATE_FOLDER, StateFile } from './state-file';

const CORRECTIONS = {
  name: 'lessons',
  version: 1,
  /** `at` is the time in milliseconds, and `token` a fingerprint. */
  entry: z.object({ at: z.number(), token: z.string(), ...correctionSchema.shape }),
};
type Entry = Readonly<z.infer<typeof CORRECTIONS.entry>>;

const EXTENSION = '.jsonl';
const SAVE_DELAY_MS = 500;
/** When the server starts, only the latest corrections teach context again: that takes too long for all. */
const REPLAYED = 3000;
const LONGEST_NAME = 60;

/** The corrections of one corpus file, by their tokens' fingerprints. */
interface Chapter {
  readonly entries: Map<string, Entry>;
  readonly unsaved: Set<string>;
  /** Missing for a document that is no file of the workspace. */
  readonly file?: StateFile<Entry>;
}

/** What one corpus file has taught. */
export interface FileCorrections {
  readonly byToken: ReadonlyMap<string, Correction>;
  /** With no correction, the token's is taken back. */
  set(token: string, correction: Correction | undefined): void;
}

/** All that the annotator has taught in a workspace folder. It keeps a file for each corpus file. */
export class CorrectionStore {
  private readonly chapters = new Map<string, Chapter>();
  private readonly rerankers = new WeakMap<Model, Reranker>();
  /** The same, to go through. Those of a model that has been replaced fall away. */
  private readonly living = new Set<WeakRef<Reranker>>();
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
      const { entries, file } = this.chapter(name, true);
      for (const entry of ((await file?.read()) ?? []).sort((a, b) => a.at - b.at))
        entries.set(entry.token, entry);
    }
  }

  rerankerFor(model: Model): Reranker {
    return getOrAdd(this.rerankers, model, () => {
      const reranker = new Reranker(model);
      const all = [...this.chapters.values()].flatMap(({ entries }) => [...entries.values()]);
      for (const [index, entry] of all.sort((a, b) => a.at - b.at).entries())
        reranker.learn(entry, index >= all.length - REPLAYED);
      this.living.add(new WeakRef(reranker));
      return reranker;
    });
  }

  /** `isFile` is false for a document that is not on disk. */
  of(path: string, isFile: boolean): FileCorrections {
    const within = isFile && this.root !== undefined ? relative(this.root, path).split(sep) : ['..'];
    const isKept = within[0] !== '..';
    const label = basename(path).normalize().slice(-LONGEST_NAME).replace(/^\./, '_');
    const name = `${label}-${hashText(within.join('/').normalize()).toString(36)}${EXTENSION}`;
    const chapter = this.chapter(isKept ? name : path, isKept);
    return { byToken: chapter.entries, set: (token, correction) => this.set(chapter, token, correction) };
  }

  /** Tells of each correction that comes or goes, until the function that it returns is called. */
  subscribe(listener: (correction: Correction) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async save(): Promise<void> {
    clearTimeout(this.saving);
    this.saving = undefined;
    await Promise.all([...this.chapters.values()].map(saveChapter));
  }

  private chapter(name: string, isKept: boolean): Chapter {
    const { root, warn } = this;
    return getOrAdd(this.chapters, name, () => ({
      entries: new Map<string, Entry>(),
      unsaved: new Set<string>(),
      file:
        isKept && root !== undefined
          ? new StateFile(join(folderIn(root), name), CORRECTIONS, warn)
          : undefined,
    }));
  }

  private set({ entries, unsaved }: Chapter, token: string, correction: Correction | undefined): void {
    const old = entries.get(token);
    if (!old && !correction) return;
    this.latest = Math.max(Date.now(), this.latest + 1);
    const entry = correction && { ...correction, at: this.latest, token };
    if (entry) entries.set(token, entry);
    else entries.delete(token);
    for (const reference of this.living) {
      const reranker = reference.deref();
      if (!reranker) this.living.delete(reference);
      if (old) reranker?.takeBack(old);
      if (entry) reranker?.learn(entry);
    }
    for (const listener of this.listeners) for (const one of [old, entry]) if (one) listener(one);
    unsaved.add(token);
    this.saving ??= setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }
}

const folderIn = (root: string): string => join(root, STATE_FOLDER, CORRECTIONS.name);

async function saveChapter({ entries, unsaved, file }: Chapter): Promise<void> {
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
