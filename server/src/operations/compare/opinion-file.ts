import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import * as z from 'zod';
import { foldersAbove, isWithin, STATE_FOLDER } from '../../../../common/files';
import type { Version } from '../../metrics/agreement-report';
import { StateFile, type StateKind } from '../../workspace/state-file';
import type { Passage } from './passages';

/** One disagreement in a merged file. */
export interface OpinionEntry extends Passage {
  readonly versions: readonly Version[];
}

const READING = z.object({ lemma: z.string(), tag: z.string() });
const COLUMNS = z
  .object({ upos: z.string(), xpos: z.string(), feats: z.string(), miscCase: z.string() })
  .partial();
const VERSION = z.object({
  annotator: z.string(),
  tokens: z.array(z.object({ form: z.string(), readings: z.array(READING), columns: COLUMNS.optional() })),
  startsSentence: z.boolean().optional(),
});
const OPINIONS: StateKind<OpinionEntry> = {
  name: 'opinions',
  version: 1,
  entry: z.object({
    at: z.number().int().min(0),
    before: z.string(),
    letters: z.string(),
    after: z.string(),
    versions: z.array(VERSION),
  }),
};

/** The path drops `.gz`, since a zipped file has to be unpacked to be edited. */
function pathUnder(root: string, merged: string): string {
  return join(root, STATE_FOLDER, OPINIONS.name, `${relative(root, merged).replace(/\.gz$/i, '')}.jsonl`);
}

/** Finds a merged file's opinions in the nearest folder above it, since the command line knows no workspace. */
export function findOpinions(merged: string): string | undefined {
  const paths = foldersAbove(merged).map((root) => pathUnder(root, merged));
  return paths.find((path) => existsSync(path));
}

/** Opinions are written where they are already, else in `folder` if the merged file is under it, else beside that file. */
export function placeForOpinions(merged: string, folder: string): string {
  return findOpinions(merged) ?? pathUnder(isWithin(folder, merged) ? folder : dirname(merged), merged);
}

export function opinionFile(path: string, warn: (problem: string) => void): StateFile<OpinionEntry> {
  return new StateFile(path, OPINIONS, warn);
}
