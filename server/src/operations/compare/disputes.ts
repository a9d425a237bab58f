import type { LemmaAndTag } from '../../corpus/choice';
import type {
  Disagreement,
  DisagreementKind,
  OtherColumns,
  Outcome,
  Version,
} from '../../metrics/agreement-report';
import type { Pair, AlignedAnnotations } from './aligned-annotations';
import { Link } from './alignment';
import { UNDECIDED } from './annotation';
import { lemmaIdsOf, type Choice } from './choices';
import { agreedColumns, columnsDiffer } from './columns';

const CONTEXT_TOKENS = 4;

/** A disagreement over the first annotator's tokens from `from` up to `to`. */
export interface Dispute {
  readonly from: number;
  readonly to: number;
  readonly disagreement: Disagreement;
}

/** What a merge does to a token of the first annotator: it gets these readings, all chosen or none. */
export interface TokenUpdate {
  readonly token: number;
  readonly readings: readonly LemmaAndTag[];
  readonly chosen: boolean;
  readonly columns?: OtherColumns;
}

/** Sorts the first annotator's tokens into those that can be taken over and those that need an arbiter. */
export class MergePlan {
  readonly disputes: Dispute[] = [];
  /** In the order of the text. */
  readonly updates: TokenUpdate[] = [];
  readonly outcome: Record<keyof Outcome, number> = { agreed: 0, unopposed: 0, disputed: 0, undecided: 0 };
  private readonly others: readonly Pair[];
  private readonly holdsSeveral: boolean;

  constructor(private readonly aligned: AlignedAnnotations) {
    const { size, source } = aligned.annotations[0];
    const { holdsReadingLists, holdsOneChoice } = source.inputs[0].format;
    this.holdsSeveral = holdsReadingLists && !holdsOneChoice;
    this.others = aligned.pairs.filter(({ first }) => first === 0);
    for (let from = 0, to = 1; from < size; from = to++) {
      while (this.others.some((pair) => pair.from[to] >= 0 && pair.from[to] === pair.from[to - 1])) to++;
      const kind = this.differenceIn(from, to);
      if (kind) this.open(from, to, kind);
      else for (let token = from; token < to; token++) this.settle(token);
    }
  }

  private differenceIn(from: number, to: number): DisagreementKind | undefined {
    let kind: DisagreementKind | undefined;
    for (const pair of this.others) {
      for (let token = from; token < to; token++) {
        const link = pair.links[token];
        if (link === Link.text) return 'text';
        if (link === Link.segmentation || (link === Link.unsettled && this.hasDecided(pair, token)))
          kind = 'segmentation';
      }
    }
    return kind;
  }

  private hasDecided({ second, from, to }: Pair, token: number): boolean {
    const { chosen } = this.aligned.annotations[second];
    return chosen.slice(from[token], to[token]).some((choice) => choice !== UNDECIDED);
  }

  /** What `read` gives for each annotator who has the token, or the same word in another spelling. */
  private eachAt<Value>(token: number, read: (annotator: number, own: number) => Value | undefined): Value[] {
    const theirs = this.others.map(({ second, from, to }) => {
      const isOneToOne =
        to[token] === from[token] + 1 && from[token - 1] !== from[token] && from[token + 1] !== from[token];
      return isOneToOne ? read(second, from[token]) : undefined;
    });
    return [read(0, token), ...theirs].filter((value) => value !== undefined);
  }

  private choicesAt(token: number): Choice[] {
    return this.eachAt(token, (annotator, own) => this.aligned.choiceAt(annotator, own));
  }

  private differOnBreak(token: number): boolean {
    return this.others.some((pair) => {
      const breaks = this.aligned.breaksAt(pair, token);
      return breaks !== undefined && breaks[0] !== breaks[1];
    });
  }

  private settle(token: number): void {
    const choices = this.choicesAt(token);
    const isOwn = this.aligned.choiceAt(0, token) !== undefined;
    const taken = choices.find(
      ({ isExact, readings }) => isOwn || (isExact && (this.holdsSeveral || readings.length === 1)),
    );
    const differ = (numberOf: (choice: Choice) => number): boolean =>
      choices.some((choice) => numberOf(choice) !== numberOf(choices[0]));
    // A choice that the first file cannot hold as it is needs an arbiter too.
    if (differ(({ categories }) => categories.tag) || (choices.length > 0 && !taken))
      return this.open(token, token + 1, 'tag');
    if (differ((choice) => lemmaIdsOf(choice, choices).whole)) return this.open(token, token + 1, 'lemma');
    // A lemma with no tag is somebody's work too.
    const bare = this.aligned.annotations[0].bareLemmas.get(token);
    if (bare !== undefined && taken?.readings.every(({ lemma }) => lemma !== bare))
      return this.open(token, token + 1, 'lemma');
    const columns = this.eachAt(token, (annotator, own) =>
      this.aligned.annotations[annotator].otherColumnsOf(own),
    );
    if (columnsDiffer(columns)) return this.open(token, token + 1, 'columns');
    if (this.differOnBreak(token)) return this.open(token, token + 1, 'sentence');
    this.outcome[choices.length > 1 ? 'agreed' : taken ? 'unopposed' : 'undecided']++;
    if (taken && !isOwn)
      this.updates.push({ token, readings: taken.readings, chosen: true, columns: agreedColumns(columns) });
  }

  private open(from: number, to: number, kind: DisagreementKind): void {
    const own = this.aligned.annotations[0];
    this.outcome.disputed += to - from;
    for (let token = from; token < to; token++) {
      const readings = this.choicesAt(token).flatMap(({ portable }) => portable);
      this.updates.push({ token, readings, chosen: false });
    }
    const showsBreak = this.differOnBreak(from);
    const theirs = this.others.map((pair) => {
      const start = pair.from.subarray(from, to).find((token) => token >= 0) ?? 0;
      const end = pair.to.subarray(from, to).findLast((token) => token >= 0) ?? 0;
      return this.versionOf(pair.second, start, end, showsBreak);
    });
    const disagreement = {
      ...own.placeOf(from),
      kind,
      before: (own.textOf(from - CONTEXT_TOKENS, from) + own.gapBefore(from)).trimStart(),
      text: own.textOf(from, to).trimStart(),
      after: own.textOf(to, to + CONTEXT_TOKENS),
      versions: [this.versionOf(0, from, to, showsBreak), ...theirs],
    };
    this.disputes.push({ from, to, disagreement });
  }

  private versionOf(annotator: number, from: number, to: number, showsBreak: boolean): Version {
    const { aligned } = this;
    const { forms, startsSentence } = aligned.annotations[annotator];
    return {
      annotator: aligned.nameOf(annotator),
      tokens: forms.slice(from, to).map((form, at) => {
        const columns = aligned.annotations[annotator].otherColumnsOf(from + at);
        return {
          form,
          readings: aligned.choiceAt(annotator, from + at)?.readings ?? [],
          ...(columns && { columns }),
        };
      }),
      ...(showsBreak && to > from && { startsSentence: startsSentence[from] }),
    };
  }
}
