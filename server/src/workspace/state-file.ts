import { renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { t } from '@vscode/l10n';
import type * as z from 'zod';
import { foldersAbove, linkOnTheWay, STATE_FOLDER } from '../../../common/files';
import { ChangedFileError, writeAtomically } from '../base/atomic-file';
import { detectEncoding } from '../base/detect-encoding';
import { FileError } from '../base/errors';
import { fileStamp } from '../base/file-stamp';
import { readRegularFile } from '../base/read-file';
import { unreadable } from '../base/unreadable';
import { whyUnwritable } from '../base/unwritable';

const UPDATE_ATTEMPTS = 3;

/** The link in a state folder, if any, through which a write to this path would leave it. */
export function linkInState(path: string): string | undefined {
  const state = foldersAbove(path).findLast((folder) => basename(folder) === STATE_FOLDER);
  return state && linkOnTheWay(dirname(state), path);
}

export function linkedState(link: string): string {
  return t(
    '{0} is a symbolic link, and Disamb writes nothing through one. Put what it leads to in its place.',
    link,
  );
}

/** The name, version and schema of a kind of state file. */
export interface StateKind<Entry> {
  readonly name: string;
  readonly version: number;
  readonly entry: z.ZodType<Entry>;
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/**
 * A list in JSON Lines, under a line that gives its kind and version. The lines are sorted and stand alone, so
 * git can compare and merge them. Nothing here throws: trouble goes to `warn`, and work goes on without the file.
 */
export class StateFile<Entry> {
  private latest: Promise<unknown> = Promise.resolve();
  private readonly warned = new Set<string>();
  /** The file's stamp when it was last read or written. Only that version may be replaced. */
  private stamp = '';

  constructor(
    readonly path: string,
    private readonly kind: StateKind<Entry>,
    private readonly warn: (problem: string) => void,
  ) {}

  read(): Promise<Entry[]> {
    return this.inTurn(async () => (await this.load()) ?? []);
  }

  /**
   * Changes what the file holds now, since git or another window may have written it. If one does so meanwhile,
   * `change` is called again. Says whether the change was saved.
   */
  update(change: (entries: Entry[]) => readonly Entry[]): Promise<boolean> {
    return this.inTurn(async () => {
      for (let attempt = 0; attempt < UPDATE_ATTEMPTS; attempt++) {
        const link = linkInState(this.path);
        const entries = link ? this.warnOnce(linkedState(link)) : await this.load();
        const outcome = entries ? await this.write(change(entries)) : 'failed';
        if (outcome !== 'outdated') return outcome === 'written';
      }
      this.warnOnce(t('Cannot write {0}: {1}.', this.path, t('another program keeps changing it')));
      return false;
    });
  }

  /** Resolves when all that has been asked for is done. */
  async settled(): Promise<void> {
    await this.latest;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.latest.then(work);
    this.latest = result;
    return result;
  }

  private warnOnce(problem: string): undefined {
    if (!this.warned.has(problem)) this.warn(problem);
    this.warned.add(problem);
    return undefined;
  }

  /** Reads the entries. Undefined for a file that must be left alone. */
  private async load(): Promise<Entry[] | undefined> {
    const { path, kind } = this;
    let lines: { readonly number: number; readonly json: unknown; readonly isConflict: boolean }[];
    this.stamp = fileStamp(path);
    try {
      const bytes = readRegularFile(path, 'state');
      const { encoding } = detectEncoding(bytes);
      const hasInvalidBytes = encoding.decode(bytes).length < bytes.length;
      const jsonOf = (line: string): unknown =>
        hasInvalidBytes && line.includes('\uFFFD') ? undefined : parsed(line.trim());
      lines = encoding
        .preview(bytes)
        .split(/\r\n?|\n/)
        .flatMap((line, index) =>
          line.trim() === ''
            ? []
            : { number: index + 1, json: jsonOf(line), isConflict: line.startsWith('<<<<<<<') },
        );
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      return this.warnOnce(unreadable(path, error).message);
    }
    if (lines.length === 0) return [];
    // Where two people have each added the file, git may put the header inside the conflict.
    const header = lines[lines[0].isConflict ? 1 : 0];
    const { disamb, version } = (header?.json ?? {}) as { disamb?: unknown; version?: unknown };
    if (disamb !== kind.name || typeof version !== 'number')
      return this.warnOnce(t("{0} lacks Disamb's header, so it is neither used nor changed.", path));
    if (version > kind.version)
      return this.warnOnce(t('{0} was written by a newer Disamb, so it is neither used nor changed.', path));

    const rows = lines
      .filter((line) => line !== header)
      .map(({ number, json }) => ({ number, entry: kind.entry.safeParse(json).data }));
    const entries = rows.flatMap(({ entry }) => (entry === undefined ? [] : [entry]));
    const damagedAt = rows.find(({ entry }) => entry === undefined)?.number;
    if (damagedAt === undefined) return entries;
    const link = linkInState(path);
    return link ? (this.warnOnce(linkedState(link)) ?? entries) : this.setAside(damagedAt, entries);
  }

  /** Renames a damaged file and keeps its valid lines, which include both sides of a merge conflict. */
  private async setAside(line: number, valid: Entry[]): Promise<Entry[] | undefined> {
    const { path } = this;
    const aside = `${path}.damaged-${new Date().toISOString().replace(/\D/g, '')}`;
    try {
      renameSync(path, aside);
      this.stamp = fileStamp(path);
    } catch (error) {
      return this.warnOnce(
        t('{0} is damaged at line {1}, and cannot be set aside: {2}', path, line, whyUnwritable(error)),
      );
    }
    this.warnOnce(
      t('{0} is damaged at line {1}. It was set aside as {2}; its valid lines were kept.', path, line, aside),
    );
    await this.write(valid);
    return valid;
  }

  private async write(entries: readonly Entry[]): Promise<'written' | 'outdated' | 'failed'> {
    const { path, kind } = this;
    // The schema puts the keys in one order.
    const lines = [...new Set(entries.map((entry) => JSON.stringify(kind.entry.parse(entry))))].sort();
    const header = JSON.stringify({ disamb: kind.name, version: kind.version });
    try {
      if (lines.length > 0)
        this.stamp = await writeAtomically(path, [header, ...lines, ''].join('\n'), this.stamp);
      else if (fileStamp(path) === this.stamp) rmSync(path, { force: true });
      else return 'outdated';
      return 'written';
    } catch (error) {
      if (error instanceof ChangedFileError) {
        // Left there, it would be read as one more state file.
        await rm(error.keptAs).catch(() => undefined);
        return 'outdated';
      }
      this.warnOnce(
        error instanceof FileError ? error.message : t('Cannot write {0}: {1}.', path, whyUnwritable(error)),
      );
      return 'failed';
    }
  }
}
