import type { Block, Problem } from './block';
import { conflictProblem, conflictsIn, conflictsInProse, oursInPlace } from './conflicts';
import type { Format } from './format';
import { quotingProblem } from './quoting';

/** The format's own problems would only be echoes of these, and the readings are not to be trusted. */
function brokenBy(problems: readonly Problem[], text: string, { sentence, nesting }: Block): Block {
  const tokens = sentence?.tokens.map((token) => ({ ...token, readings: [] })) ?? [];
  return { text, problems, broken: true, nesting, sentence: sentence && { ...sentence, tokens } };
}

/** Parses a block of a file. What git or a spreadsheet did to it is found here, so that no format has to. */
export function parseBlock(format: Format, text: string): Block {
  const conflicts = format.isRunningText ? conflictsInProse(text) : conflictsIn(text);
  if (conflicts.length > 0) {
    const problems = conflicts.map((conflict) => conflictProblem(text, conflict));
    return brokenBy(problems, text, format.parse(oursInPlace(text, conflicts)));
  }
  const block = format.parse(text);
  const quoting = format.isTabSeparated ? quotingProblem(text) : undefined;
  return quoting ? brokenBy([quoting], text, block) : block;
}
