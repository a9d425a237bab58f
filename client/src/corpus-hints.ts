import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** How many characters at the start of a file are used to detect its format. */
export const HEAD_LENGTH = 65_536;

let hints: RegExp[] | undefined;

/** The `hint` of each of the server's formats. The build writes them beside this bundle. */
function readHints(): RegExp[] {
  const json = readFileSync(join(__dirname, 'format-hints.json'), 'utf8');
  return (JSON.parse(json) as [string, string][]).map(([source, flags]) => new RegExp(source, flags));
}

/** A cheap look at the start of a file, so that other XML and text files never start the server. */
export function mayBeCorpus(head: string): boolean {
  return (hints ??= readHints()).some((hint) => hint.test(head));
}
