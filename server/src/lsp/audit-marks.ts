import { watchPath } from '../base/file-stamp';
import { MarkSet, marksFile, withMarks, type Mark } from '../operations/audit/marks';
import type { StateFile } from '../workspace/state-file';

/** The marks of one workspace folder, kept up to date with their file. With no folder, they last for the session. */
export class ProjectMarks {
  current = new MarkSet([]);
  private readonly file: StateFile<Mark> | undefined;

  constructor(
    folder: string | undefined,
    warn: (problem: string) => void,
    private readonly changed: () => void,
  ) {
    this.file = folder === undefined ? undefined : marksFile(folder, warn);
    if (this.file) watchPath(this.file.path, () => void this.load());
    void this.load();
  }

  async load(): Promise<void> {
    if (this.file) this.use(await this.file.read());
  }

  /** Sets or removes marks. Returns false if they could not be saved. */
  async set(marks: readonly Mark[], correct: boolean): Promise<boolean> {
    let all = withMarks(this.current.all, marks, correct);
    const isKept = (await this.file?.update((saved) => (all = withMarks(saved, marks, correct)))) ?? true;
    if (isKept) this.use(all);
    return isKept;
  }

  private use(marks: readonly Mark[]): void {
    const { current } = this;
    if (marks.length === current.all.length && marks.every((mark) => current.has(mark))) return;
    this.current = new MarkSet(marks);
    this.changed();
  }
}
