import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '@vscode/l10n';
import { clearStaleDrafts, Draft } from '../../base/draft';
import { InputError } from '../../base/errors';

const LEAST_DIGITS = 3;

/** Numbered files that appear all at once or not at all. Until then they are drafts. */
export class PartFiles {
  private readonly drafts: Draft[] = [];

  constructor(
    private readonly folder: string,
    private readonly stem: string,
    private readonly extension: string,
  ) {
    mkdirSync(folder, { recursive: true });
    // Parts of an earlier split would mix with the new ones even where no name is the same.
    const earlier = readdirSync(folder).find((name) => this.isPart(name));
    if (earlier) throw new InputError(t('{0} exists already. Choose another folder.', join(folder, earlier)));
  }

  async add(bytes: Buffer): Promise<void> {
    await clearStaleDrafts(this.folder);
    const draft = new Draft(join(this.folder, this.stem));
    this.drafts.push(draft);
    await draft.write(bytes);
  }

  /** Synchronous, so that no interruption comes between two files. The names sort in the order of the parts. */
  publish(): string[] {
    const digits = Math.max(LEAST_DIGITS, String(this.drafts.length).length);
    const paths: string[] = [];
    try {
      for (const [index, draft] of this.drafts.entries()) {
        const path = join(
          this.folder,
          `${this.stem}.${String(index + 1).padStart(digits, '0')}${this.extension}`,
        );
        // Claims the name, since renaming would replace a file that has appeared meanwhile.
        writeFileSync(path, '', { flag: 'wx' });
        paths.push(path);
        draft.moveTo(path);
      }
    } catch (error) {
      for (const path of paths) rmSync(path, { force: true });
      throw error;
    }
    return paths;
  }

  discardDrafts(): void {
    for (const draft of this.drafts) draft.discard();
  }

  private isPart(name: string): boolean {
    const { stem, extension } = this;
    const middle = name.slice(stem.length, name.length - extension.length);
    return name === stem + middle + extension && /^\.\d{3,}$/.test(middle);
  }
}
