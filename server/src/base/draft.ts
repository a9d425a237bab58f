import { createHash, randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  openSync,
  renameSync,
  rmSync,
  writeFile,
  type Stats,
} from 'node:fs';
import { lstat, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
/** A draft's name tells the machine and the process that write it. */
const DRAFT = /^\..*\.disamb-(?<machine>[0-9a-f]{8})-(?<pid>\d+)-[0-9a-f]{8}\.tmp$/s;
/** As the first release named them. */
const OLD_DRAFT = /^\.(?<file>.+)\.[0-9a-f]{8}\.tmp$/;
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;
const CLEAR_EVERY_MS = 60 * 1000;

const unfinished = new Set<Draft>();
/** When each folder was last cleared. Listing it for each of its files would take quadratic time. */
const cleared = new Map<string, number>();

export function chunksIn(
  content: Content,
): Iterable<string | Uint8Array> | Exclude<Content, string | Uint8Array> {
  return typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
}

/** A name that begins like the given one, is free, and is not too long for a file system. */
export function nameAfter(name: string, label: string): string {
  return `${[...name].slice(0, 48).join('')}.${label}-${randomBytes(4).toString('hex')}`;
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Only root can give a file away, others can choose among their own groups, and some file systems have no modes. */
function copyAccess(file: number, { uid, gid, mode }: Stats): void {
  if (!succeeds(() => fchownSync(file, uid, gid))) succeeds(() => fchownSync(file, -1, gid));
  const now = fstatSync(file);
  // Under another group, people move between the group and the rest, so both get only what both had.
  const shared = mode & (mode >> 3) & 0o7;
  const kept = now.gid === gid ? mode : (mode & 0o700) | (shared << 3) | shared;
  succeeds(() => fchmodSync(file, kept & (now.uid === uid ? 0o7777 : 0o777)));
}

/** A hidden file that is being written, in the folder of the file that it is for. */
export class Draft {
  readonly path: string;

  constructor(target: string) {
    const name = nameAfter(basename(target), `disamb-${MACHINE}-${process.pid}`);
    this.path = join(dirname(target), `.${name}.tmp`);
  }

  /** With `like`, the draft is private until it is whole, and then gets that file's owner, group and mode. */
  async write(content: Content, like?: Stats): Promise<void> {
    unfinished.add(this);
    // Synchronous, so that the file cannot appear after an interruption has looked for it.
    const file = openSync(this.path, 'wx', like ? like.mode & 0o600 : 0o666);
    try {
      for await (const chunk of chunksIn(content)) await promisify(writeFile)(file, chunk);
      if (like) copyAccess(file, like);
      await promisify(fsync)(file);
    } finally {
      closeSync(file);
    }
  }

  moveTo(path: string): void {
    renameSync(this.path, path);
    unfinished.delete(this);
  }

  /** Never throws, since that would hide why the draft is given up. What stays behind is cleared later. */
  discard(): void {
    if (unfinished.delete(this)) succeeds(() => rmSync(this.path, { force: true }));
  }
}

/** For a process that is about to end before its writes do. */
export function discardDrafts(): void {
  for (const draft of unfinished) draft.discard();
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Removes the drafts that a killed process or a power cut has left. */
export async function clearStaleDrafts(folder: string): Promise<void> {
  const now = Date.now();
  if (now - (cleared.get(folder) ?? 0) < CLEAR_EVERY_MS) return;
  cleared.set(folder, now);
  const names = new Set(await readdir(folder).catch(() => []));
  for (const name of names) {
    const writer = DRAFT.exec(name)?.groups;
    if (!writer && !names.has(OLD_DRAFT.exec(name)?.groups?.file ?? '')) continue;
    const path = join(folder, name);
    const stats = await lstat(path).catch(() => undefined);
    if (!stats?.isFile()) continue;
    const isOrphan = writer?.machine === MACHINE && hasEnded(Number(writer.pid));
    if (isOrphan || now - stats.mtimeMs > ABANDONED_AFTER_MS) await rm(path).catch(() => undefined);
  }
}
