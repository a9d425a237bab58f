import { t } from '@vscode/l10n';
import type { Block, Problem, Span, TextEdit } from './block';
import { applyEdits } from './edits';

/** Finds the conflicts that a git merge leaves in a text. They are whole lines, and so the same in every format. */

export const SIDES = ['ours', 'theirs'] as const;
export type Side = (typeof SIDES)[number];

/** The lines between two markers. */
export interface Section extends Span {
  /** What git calls it: a branch, a commit or a file. */
  readonly label: string;
}

export interface Sections extends Readonly<Record<Side, Section>> {
  /** The text that both sides started from. The styles diff3 and zdiff3 give it. */
  readonly base?: Section;
}

/** From the first marker through the line ending of the last. */
export interface Conflict extends Span {
  /** Missing where the markers are not those of one conflict, as when some were deleted by hand. */
  readonly sections?: Sections;
}

export interface WholeConflict extends Conflict {
  readonly sections: Sections;
}

/** A marker has seven signs unless .gitattributes asks for more. With a tab, the line is a token's. */
const MARKER = /(?<![^\n])(?:(<{7,}|>{7,}|\|{7,}) ([^\t\r\n]*)|(={7,}|\|{7,}) *)\r*(?:\n|$)/g;
const OPENING = '<<<<<<< ';
const CLOSING = '>>>>>>> ';

interface Marker extends Section {
  readonly signs: string;
}

function* markersIn(text: string, from: number): Generator<Marker> {
  const pattern = new RegExp(MARKER);
  pattern.lastIndex = from;
  for (const { 0: line, 1: labelled, 2: label = '', 3: bare, index } of text.matchAll(pattern))
    yield { signs: labelled ?? bare, label, start: index, end: index + line.length };
}

function sectionsOf(markers: readonly Marker[]): Sections | undefined {
  if (!/^<\|?=>$/.test(markers.map(({ signs }) => signs[0]).join(''))) return undefined;
  const after = (at: number, label = markers[at].label): Section => ({
    start: markers[at].end,
    end: markers[at + 1].start,
    label,
  });
  const last = markers.length - 1;
  return {
    ours: after(0),
    theirs: after(last - 1, markers[last].label),
    base: last > 2 ? after(1) : undefined,
  };
}

/** The first conflict that opens at or after an offset. One that is never closed runs to the end of the text. */
export function nextConflict(text: string, from: number): Conflict | undefined {
  const first = text.indexOf(OPENING, from);
  if (first < 0) return undefined;
  const markers: Marker[] = [];
  for (const marker of markersIn(text, Math.max(from, text.lastIndexOf('\n', first)))) {
    // Longer markers belong to a conflict within the base.
    if (markers.length === 0 ? marker.signs[0] !== '<' : marker.signs.length !== markers[0].signs.length)
      continue;
    markers.push(marker);
    if (marker.signs[0] === '>')
      return { start: markers[0].start, end: marker.end, sections: sectionsOf(markers) };
  }
  return markers.length > 0 ? { start: markers[0].start, end: text.length } : undefined;
}

function strayClosings(text: string, { start, end }: Span): Conflict[] {
  const between = text.slice(start, end);
  if (!between.includes(CLOSING)) return [];
  return [...markersIn(between, 0)]
    .filter(({ signs }) => signs[0] === '>')
    .map((marker) => ({ start: start + marker.start, end: start + marker.end }));
}

/** All conflicts, and what is left of those that were half settled. A line of `=======` alone is neither. */
export function conflictsIn(text: string): Conflict[] {
  const found: Conflict[] = [];
  for (let start = 0; ;) {
    const conflict = nextConflict(text, start);
    found.push(...strayClosings(text, { start, end: conflict?.start ?? text.length }));
    if (!conflict) return found;
    found.push(conflict);
    start = conflict.end;
  }
}

export function isWhole(conflict: Conflict): conflict is WholeConflict {
  return conflict.sections !== undefined;
}

/** Prose may have a line that looks like one marker, such as a mail quoted seven times over. */
export function conflictsInProse(text: string): Conflict[] {
  return conflictsIn(text).filter(({ start, end }) => /^<[^]*\n=+ *\r*\n/.test(text.slice(start, end)));
}

/** The edit that puts one section in place of its conflict. */
export function keeping(text: string, { start, end }: Conflict, section: Span): TextEdit {
  return { start, end, text: text.slice(section.start, section.end) };
}

/** Both sides one after the other, which is enough to recognise a format by. */
export function withoutMarkers(text: string): string {
  return text.includes(OPENING) ? text.replace(MARKER, '') : text;
}

/** Our side, with spaces in place of the rest, so that offsets stay as they are. */
export function oursInPlace(text: string, conflicts: readonly Conflict[]): string {
  const blank = (start: number, end: number): TextEdit => ({
    start,
    end,
    text: text.slice(start, end).replace(/[^\r\n]/g, ' '),
  });
  const edits = conflicts.flatMap(({ start, end, sections }) =>
    sections
      ? [blank(start, sections.ours.start), blank(sections.ours.end, end)]
      : [...markersIn(text.slice(start, end), 0)].map((line) => blank(start + line.start, start + line.end)),
  );
  return applyEdits(text, edits);
}

export function conflictProblem(text: string, { start, end, sections }: Conflict): Problem {
  const message = sections
    ? t(
        'A git merge conflict between {0} and {1} is not settled. Keep one side, and remove the markers.',
        sections.ours.label,
        sections.theirs.label,
      )
    : t('The markers of a git merge conflict are left here, and do not pair up. Settle it by hand.');
  return {
    start,
    end: start + text.slice(start, end).trimEnd().length,
    message,
    severity: 'error',
    isConflict: true,
  };
}

export function hasConflict({ problems }: Block): boolean {
  return problems.some(({ isConflict }) => isConflict);
}
