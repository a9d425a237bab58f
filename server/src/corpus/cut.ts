import { nextConflict, SIDES, type Conflict } from './conflicts';
import type { Format } from './format';

/** How much of the text before the end of a conflict is enough to tell where its sentence ends. */
const LEAD_LENGTH = 16 * 1024;

/** How far into `after` the sentence runs that is open at the end of `lead`. */
function restOfSentence(format: Format, lead: string, after: string): number | undefined {
  const [text, contentEnd] = [lead + after, lead.trimEnd().length];
  let end: number | undefined = 0;
  while (end !== undefined && end < contentEnd) end = format.blockEnd(text, end);
  return end === undefined ? undefined : Math.max(0, end - lead.length);
}

/** A block holds a merge conflict whole, and runs on until a sentence has ended on both sides. */
function endAfterConflict(format: Format, text: string, start: number, first: Conflict): number | undefined {
  let leads = SIDES.map(() => '');
  for (let conflict: Conflict | undefined = first; conflict;) {
    const { end, sections }: Conflict = conflict;
    // Its last marker may be yet to come.
    if (end === text.length && !(sections && text.endsWith('\n'))) return undefined;
    const before = text.slice(start, conflict.start);
    leads = SIDES.map((side, at) => {
      const section = sections?.[side] ?? (conflict as Conflict);
      return (leads[at] + before + text.slice(section.start, section.end)).slice(-LEAD_LENGTH);
    });
    start = end;
    conflict = nextConflict(text, end);
    const after = text.slice(end, conflict?.start);
    const rest = Math.max(...leads.map((lead) => restOfSentence(format, lead, after) ?? Infinity));
    if (rest < Infinity) return end + rest;
  }
  return undefined;
}

/** The texts of the blocks that surely end within `text`, and what is left after them. */
export function cutBlocks(format: Format, text: string): { texts: string[]; rest: string } {
  const texts: string[] = [];
  let conflict = nextConflict(text, 0);
  for (let start = 0; ;) {
    let end = format.blockEnd(text, start);
    if (conflict && (end ?? Infinity) > conflict.start) {
      end = endAfterConflict(format, text, start, conflict);
      conflict = nextConflict(text, end ?? text.length);
    }
    if (end === undefined) return { texts, rest: text.slice(start) };
    texts.push(text.slice(start, end));
    start = end;
  }
}
