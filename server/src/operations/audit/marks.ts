import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { foldersAbove, STATE_FOLDER } from '../../../../common/files';
import type { Token } from '../../corpus/token';
import { StateFile } from '../../workspace/state-file';
import { choiceOf, columnsOf, subjectOf } from './finding';
import type { AuditCode } from './views';

const MARKS = {
  name: 'marks',
  version: 1,
  /** `token` is a fingerprint, and `chosen` has the lemma and the tag of each chosen reading, or the columns. */
  entry: z.object({
    form: z.string(),
    token: z.string(),
    chosen: z.array(z.string()),
    correct: z.enum(['choice', 'readings', 'tags', 'columns']),
  }),
};

/** An annotator's statement that a token is right. It names no file, and so outlasts renaming, splitting and converting. */
export type Mark = Readonly<z.infer<typeof MARKS.entry>>;

export function markOn(code: AuditCode, fingerprint: string, token: Token): Mark {
  return {
    form: token.form.normalize(),
    token: fingerprint,
    chosen: subjectOf(code) === 'columns' ? columnsOf(token) : choiceOf(token),
    correct: subjectOf(code),
  };
}

function keyOf({ token, chosen, correct }: Mark): string {
  return JSON.stringify([token, chosen, correct]);
}

export class MarkSet {
  private readonly keys: ReadonlySet<string>;
  private readonly forms: ReadonlySet<string>;

  constructor(readonly all: readonly Mark[]) {
    this.keys = new Set(all.map(keyOf));
    this.forms = new Set(all.map(({ form }) => form));
  }

  has(mark: Mark): boolean {
    return this.keys.has(keyOf(mark));
  }

  /** A quick test, which saves computing a fingerprint for most tokens. */
  mayHave(form: string): boolean {
    return this.forms.size > 0 && this.forms.has(form.normalize());
  }
}

/** `marks` with these set or taken back. */
export function withMarks(marks: readonly Mark[], changed: readonly Mark[], correct: boolean): Mark[] {
  const gone = new MarkSet(changed);
  return [...marks.filter((mark) => !gone.has(mark)), ...(correct ? changed : [])];
}

export function marksFile(folder: string, warn: (problem: string) => void): StateFile<Mark> {
  return new StateFile(join(folder, STATE_FOLDER, 'marks.jsonl'), MARKS, warn);
}

/** The marks of every workspace that holds one of the files. */
export async function marksAbove(files: readonly string[], warn: (problem: string) => void): Promise<Mark[]> {
  const folders = [...new Set(files.flatMap(foldersAbove))];
  const kept = folders.map((folder) => marksFile(folder, warn)).filter(({ path }) => existsSync(path));
  return (await Promise.all(kept.map((file) => file.read()))).flat();
}
