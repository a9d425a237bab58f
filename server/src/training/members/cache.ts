import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { t } from '@vscode/l10n';
import { writeAtomically } from '../../base/atomic-file';
import { bundlePath, resourcePath } from '../../base/resources';
import { isDiskFull, whyUnwritable } from '../../base/unwritable';
import { pack, unpack } from '../../model/container';
import { readRuleFile, type RuleSource } from '../../rules';
import { taggerNamed } from '../../taggers';
import type { MemberOutput } from './trainer';
import type { MemberTask, Workload } from './workload';

const MOST_BYTES = 2 ** 30;
const ENTRY = /^[0-9a-f]{64}\.member$/;

/** `DISAMB_MEMBER_CACHE`, or the usual place for the system. */
export function defaultCacheFolder(): string {
  const { DISAMB_MEMBER_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (DISAMB_MEMBER_CACHE) return DISAMB_MEMBER_CACHE;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'disamb', 'members');
}

/** The files that a member's options name, with any lexicons that they import. */
function filesOf({ name, options }: MemberTask): RuleSource[] {
  return (taggerNamed(name).fileOptions ?? []).flatMap((key) => {
    const path = (options as Record<string, unknown>)[key];
    return typeof path === 'string' ? readRuleFile(path) : [];
  });
}

/**
 * Members' outputs on disk, each under the hash of all that went into it, the taggers' code and resources too. It only saves
 * time, so an entry that cannot be read or written is just computed again.
 */
export class MemberCache {
  private readonly inputs: Buffer;
  private isFull = false;

  constructor(
    private readonly folder: string,
    workload: Workload,
    private readonly warn?: (message: string) => void,
  ) {
    const hash = createHash('sha256').update(pack(workload));
    for (const path of [
      bundlePath('worker.js'),
      bundlePath('kernels.wasm'),
      resourcePath('dictionary', 'polish.dict'),
      resourcePath('rules', 'polish.ccl'),
    ])
      hash.update(readFileSync(path));
    this.inputs = hash.digest();
  }

  async get(task: MemberTask): Promise<MemberOutput | undefined> {
    const path = this.pathOf(task);
    try {
      const output = unpack(await readFile(path), path) as MemberOutput;
      await utimes(path, new Date(), new Date());
      return output;
    } catch {
      return undefined;
    }
  }

  async set(task: MemberTask, output: MemberOutput): Promise<void> {
    if (this.isFull) return;
    try {
      // The entries hold words of the corpus, which may be private.
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeAtomically(this.pathOf(task), pack(output));
      await this.trim();
    } catch (error) {
      if (this.isFull || !isDiskFull(error)) return;
      // The model may be bound for the same disk, and there is still time to make room.
      this.isFull = true;
      this.warn?.(t('Training goes on without its cache in {0}: {1}.', this.folder, whyUnwritable(error)));
    }
  }

  private pathOf(task: MemberTask): string {
    const hash = createHash('sha256').update(this.inputs);
    return join(this.folder, `${hash.update(JSON.stringify([task, filesOf(task)])).digest('hex')}.member`);
  }

  /** Drops the entries that have gone unused longest. */
  private async trim(): Promise<void> {
    const paths = (await readdir(this.folder))
      .filter((name) => ENTRY.test(name))
      .map((name) => join(this.folder, name));
    const entries = await Promise.all(paths.map(async (path) => ({ path, stats: await stat(path) })));
    let bytes = 0;
    for (const { path, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs))
      if ((bytes += stats.size) > MOST_BYTES) await rm(path, { force: true });
  }
}
