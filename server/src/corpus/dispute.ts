import { tokensOf, type Span, type TextEdit } from './block';
import { keeping, type Section, type Side, type WholeConflict } from './conflicts';
import { cutBlocks } from './cut';
import { applyEdits } from './edits';
import type { Format } from './format';
import type { Token } from './token';

/**
 * Git makes one conflict of changes to lines that are near each other, so each side may be right about another
 * token. Where both have the same tokens, a conflict is therefore settled a token at a time.
 */

/** What one side has in the disputed place. */
export interface Version {
  readonly label: string;
  readonly tokens: readonly Token[];
  readonly text: string;
}

/** One token of a conflict, or else all that is left of it. */
export interface Dispute extends Readonly<Record<Side, Version>> {
  /** Where the conflict starts. */
  readonly start: number;
  readonly ancestor?: Version;
  /** The other tokens of its block, on our side. */
  readonly before: readonly Token[];
  readonly after: readonly Token[];
  /** What settles it for each side. The markers go with the last difference. */
  readonly edits: Readonly<Record<Side, TextEdit>>;
}

/** A block as it would be with one section in place of its first conflict. */
class Outcome {
  readonly text: string;
  readonly tokens: (Token & Span)[] = [];
  /** Where the section has come to lie. */
  private readonly place: Span;

  constructor(
    format: Format,
    private readonly marked: string,
    private readonly conflicts: readonly WholeConflict[],
    private readonly section: Section,
  ) {
    const edits = conflicts.map((one, at) => keeping(marked, one, at === 0 ? section : one.sections.ours));
    this.text = applyEdits(marked, edits);
    this.place = { start: edits[0].start, end: edits[0].start + edits[0].text.length };
    const { texts, rest } = cutBlocks(format, this.text);
    let base = 0;
    for (const text of [...texts, rest]) {
      for (const token of tokensOf(format.parse(text)))
        this.tokens.push({ ...token, start: base + token.start, end: base + token.end });
      base += text.length;
    }
  }

  hasFormsOf({ tokens }: Outcome): boolean {
    return (
      tokens.length === this.tokens.length && tokens.every(({ form }, at) => form === this.tokens[at].form)
    );
  }

  token(index: number): Version {
    const token = this.tokens[index];
    return { label: this.section.label, tokens: [token], text: this.text.slice(token.start, token.end) };
  }

  whole(): Version {
    const { start, end } = this.place;
    const tokens = this.tokens.filter((token) => token.start < end && token.end > start);
    return { label: this.section.label, tokens, text: this.text.slice(start, end) };
  }

  /** The edit that gives this side the other's token. Undefined if that would reach outside the section. */
  yielding(index: number, winner: Outcome): TextEdit | undefined {
    const { text, place, section } = this;
    const changed = applyEdits(text, [{ ...this.tokens[index], text: winner.token(index).text }]);
    if (changed === winner.text) return keeping(this.marked, this.conflicts[0], winner.section);
    const [head, tail] = [text.slice(0, place.start), text.slice(place.end)];
    const lines = changed.slice(head.length, changed.length - tail.length);
    const fits = head + lines + tail === changed && (lines === '' || lines.endsWith('\n'));
    return fits ? { start: section.start, end: section.end, text: lines } : undefined;
  }
}

/** The first thing to settle in a block that has these conflicts. */
export function disputeIn(format: Format, text: string, conflicts: readonly WholeConflict[]): Dispute {
  const [conflict] = conflicts;
  const { start, sections } = conflict;
  const outcome = (section: Section): Outcome => new Outcome(format, text, conflicts, section);
  const [ours, theirs, base] = [
    outcome(sections.ours),
    outcome(sections.theirs),
    sections.base && outcome(sections.base),
  ];
  const { tokens } = ours;
  const isAligned = ours.hasFormsOf(theirs);
  const index = isAligned ? tokens.findIndex((_, at) => ours.token(at).text !== theirs.token(at).text) : -1;
  const [forOurs, forTheirs] = index < 0 ? [] : [theirs.yielding(index, ours), ours.yielding(index, theirs)];
  if (forOurs && forTheirs) {
    return {
      start,
      ours: ours.token(index),
      theirs: theirs.token(index),
      ancestor: base?.hasFormsOf(ours) ? base.token(index) : undefined,
      before: tokens.slice(0, index),
      after: tokens.slice(index + 1),
      edits: { ours: forOurs, theirs: forTheirs },
    };
  }
  const whole = ours.whole();
  const before = tokens.filter((token) => token.end <= start);
  return {
    start,
    ours: whole,
    theirs: theirs.whole(),
    ancestor: base?.whole(),
    before,
    after: tokens.slice(before.length + whole.tokens.length),
    edits: { ours: keeping(text, conflict, sections.ours), theirs: keeping(text, conflict, sections.theirs) },
  };
}
