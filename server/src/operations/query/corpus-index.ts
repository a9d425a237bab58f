import { realpath, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { getOrAdd, sum } from '../../base/collections';
import { InputError } from '../../base/errors';
import { fileStamp } from '../../base/file-stamp';
import { isMeantAsCorpus } from '../../corpus/corpus-files';
import { surveyInputs } from '../../corpus/reader';
import { CorpusSource } from '../../corpus/source';
import type { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';
import { IndexedText } from './indexed-text';
import { inScheme, schemeFor, schemesOf, type FileSchemes } from './layers';
import type { TagScheme } from './schemes';
import type { Query } from './syntax';
import { readOptions, readText, type Editors, type EditorText } from './texts';
import { Vocabulary } from './vocabulary';

export interface WantedFile {
  readonly path: string;
  /** False for a file that was only found in a folder, which is skipped silently if it is no corpus. */
  readonly isNamed: boolean;
}

/** What is known of one state of a file. */
interface Entry {
  /** The stamp of the file on disk. Missing where an editor's text was read. */
  readonly stamp?: string;
  /** The digest of the text, once it has been read. */
  digest?: string;
  readonly realPath: string;
  readonly size: number;
  schemes?: FileSchemes;
  /** Why it cannot be searched. */
  problem?: string;
  isCorpus: boolean;
  readonly texts: Map<TagScheme, IndexedText>;
}

export interface SurveyedFile {
  readonly path: string;
  readonly scheme: TagScheme;
  readonly entry: Entry;
  readonly editor?: EditorText;
}

export interface IndexedFile {
  readonly text: IndexedText;
  readonly scheme: TagScheme;
  readonly digest: string;
}

/** The files that have been searched, each kept for as long as its text stays the same. */
export class CorpusIndex {
  private entries = new Map<string, Entry>();
  private readonly vocabularies = new Map<TagScheme, Vocabulary>();

  /** `tagset` is preferred, for the files that it fits. */
  constructor(readonly tagset?: Tagset) {}

  /** Looks at the start of each file that has changed, which is enough to check the names in a query. */
  async survey(
    wanted: readonly WantedFile[],
    editors: Editors,
    query: Query,
    warn: (problem: string) => void,
    { signal }: Reporter,
  ): Promise<SurveyedFile[]> {
    const byRealPath = new Map<string, SurveyedFile>();
    for (const { path, isNamed } of wanted) {
      const editor = editors.texts.get(path);
      const entry = await this.entryFor(path, editor);
      if (entry.problem !== undefined && (isNamed || entry.isCorpus)) warn(entry.problem);
      // A file that links lead to twice is searched once, under the name that it is open by.
      else if (entry.isCorpus && entry.schemes && (editor || !byRealPath.has(entry.realPath)))
        byRealPath.set(entry.realPath, { path, entry, editor, scheme: schemeFor(entry.schemes, query) });
      signal?.throwIfAborted();
    }
    const paths = new Set(wanted.map(({ path }) => path));
    this.entries = new Map([...this.entries].filter(([path]) => paths.has(path)));
    return [...byRealPath.values()];
  }

  async read(
    files: readonly SurveyedFile[],
    warn: (problem: string) => void,
    reporter: Reporter,
  ): Promise<IndexedFile[]> {
    const unread = files.filter(({ entry, scheme }) => !entry.texts.has(scheme));
    const total = sum(unread.map(({ entry }) => entry.size));
    let done = 0;
    for (const file of unread) {
      const stage = t('Reading {0}', basename(file.path));
      try {
        await this.readFile(file, reporter.part(done / total, file.entry.size / total, stage));
      } catch (error) {
        // A cancellation is not a problem with the file, and must not be remembered as one.
        if (!(error instanceof InputError) || reporter.signal?.aborted) throw error;
        warn((file.entry.problem = error.message));
      }
      done += file.entry.size;
    }
    return files.flatMap(({ entry: { texts, digest = '' }, scheme }) => {
      const text = texts.get(scheme);
      return text ? { text, scheme, digest } : [];
    });
  }

  private async entryFor(path: string, editor: EditorText | undefined): Promise<Entry> {
    const known = this.entries.get(path);
    const stamp = editor ? undefined : fileStamp(path);
    if (known && (editor ? known.digest === editor.digest : known.stamp === stamp)) return known;
    const entry: Entry = {
      stamp,
      digest: editor?.digest,
      realPath: await realpath(path).catch(() => path),
      size: editor?.text.length ?? (await stat(path).catch(() => undefined))?.size ?? 0,
      isCorpus: false,
      texts: new Map(),
    };
    const admit = (source: CorpusSource): void => {
      entry.schemes = schemesOf(source, this.tagset);
      entry.isCorpus = source.sample().some(({ sentence }) => sentence);
    };
    try {
      await surveyInputs([path], { ...readOptions(path, editor), admit }, new Reporter());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      entry.problem = error.message;
    }
    entry.isCorpus ||= await isMeantAsCorpus(path);
    this.entries.set(path, entry);
    return entry;
  }

  private async readFile({ path, scheme, entry, editor }: SurveyedFile, reporter: Reporter): Promise<void> {
    const vocabulary = getOrAdd(this.vocabularies, scheme, () => new Vocabulary());
    const text = new IndexedText(path, vocabulary);
    const digest = await readText(path, editor, reporter, (source) => {
      inScheme(source, scheme);
      return (placed) => text.add(placed);
    });
    if (digest !== entry.digest) entry.texts.clear();
    entry.digest = digest;
    entry.texts.set(scheme, text);
  }
}
