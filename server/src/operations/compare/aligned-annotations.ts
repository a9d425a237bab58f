import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Omission } from '../../metrics/agreement-report';
import type { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';
import { align, Link, type Alignment } from './alignment';
import { UNDECIDED, type Annotation } from './annotation';
import { choicesOf, type Choice } from './choices';
import { tagsetsOf } from './tagsets';

/** Two annotators, by their indices, with the earlier first. */
export interface Pair extends Alignment {
  readonly first: number;
  readonly second: number;
}

const LEAST_OVERLAP = 0.5;
const QUOTED_TOKENS = 8;
/** A file that is one sentence of this many tokens has no sentence marks, so its breaks are not compared. */
const LONGEST_LONE_SENTENCE = 500;

function checkedAlignment(first: Annotation, second: Annotation): Alignment {
  const alignment = align(first, second);
  if (alignment.overlap >= LEAST_OVERLAP) return alignment;
  throw new InputError(
    t(
      '{0} and {1} are not annotations of one text: they share {2}% of the shorter. They start "{3}" and "{4}".',
      first.source.path,
      second.source.path,
      Math.floor(100 * alignment.overlap),
      ...[first, second].map((own) => own.textOf(0, QUOTED_TOKENS).trimStart()),
    ),
  );
}

/** The annotations of one text, each aligned with every other, so that no figure depends on their order. */
export class AlignedAnnotations {
  readonly pairs: readonly Pair[];
  readonly tagsets: readonly Tagset[];
  private readonly choices: readonly (readonly Choice[])[];

  constructor(
    readonly annotations: readonly Annotation[],
    reporter: Reporter,
  ) {
    this.pairs = annotations.flatMap((own, first) =>
      annotations.flatMap((other, second) =>
        second > first ? { ...checkedAlignment(own, other), first, second } : [],
      ),
    );
    this.tagsets = tagsetsOf(annotations);
    this.choices = choicesOf(annotations, this.tagsets, reporter);
  }

  nameOf(annotator: number): string {
    return this.annotations[annotator].source.name;
  }

  choiceAt(annotator: number, token: number): Choice | undefined {
    const number = this.annotations[annotator].chosen[token];
    if (number === UNDECIDED) return undefined;
    const [choice, columns] = [
      this.choices[annotator][number],
      this.annotations[annotator].otherColumnsOf(token),
    ];
    return columns ? { ...choice, columns } : choice;
  }

  /** Whether each starts a sentence at a token of the first. Undefined where they cannot be compared. */
  breaksAt({ first, second, from, to }: Pair, token: number): [boolean, boolean] | undefined {
    if (token === 0 || from[token] < 0 || to[token - 1] !== from[token]) return undefined;
    const both = [this.annotations[first], this.annotations[second]];
    if (both.some(({ sentenceCount, size }) => sentenceCount === 1 && size > LONGEST_LONE_SENTENCE))
      return undefined;
    return [both[0].startsSentence[token], both[1].startsSentence[from[token]]];
  }

  /** The text that the first annotator has and another lacks, or the other way round. */
  omissions(): Omission[] {
    return this.pairs
      .filter(({ first }) => first === 0)
      .flatMap(({ second, links, from, to }) => {
        const linked = new Uint8Array(this.annotations[second].size);
        from.forEach((start, token) => linked.fill(links[token], start, to[token]));
        return [...this.unlinked(0, links, second), ...this.unlinked(second, linked, 0)];
      });
  }

  private *unlinked(annotator: number, links: Uint8Array, other: number): Iterable<Omission> {
    const own = this.annotations[annotator];
    for (let start = links.indexOf(Link.missing); start >= 0;) {
      let end = start;
      while (links[end] === Link.missing) end++;
      const text = own.textOf(start, Math.min(end, start + QUOTED_TOKENS)).trimStart();
      yield { ...own.placeOf(start), lackedBy: this.nameOf(other), tokens: end - start, text };
      start = links.indexOf(Link.missing, end);
    }
  }
}
