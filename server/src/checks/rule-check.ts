import { covers, withoutHomonymSuffix } from '../corpus/choice';
import { mainPath } from '../corpus/lattice-paths';
import type { Reading, Token } from '../corpus/token';
import type { Model } from '../model/model';
import type { ParsedReading } from '../morphology/dictionary';
import { hasOwnList } from '../morphology/own-list';
import { firstWordIndex } from '../morphology/spelling';
import { RuleSentence, type Rule, type RuleSet } from '../rules';
import { expandDots } from '../tagset/dotted';
import type { Tagset } from '../tagset/tagset';

export interface Violation {
  readonly rule: Rule;
  /** The chosen reading that the rule deletes, as an index into the token's. */
  readonly reading: number;
}

/** The rules that a token's choice violates, and the readings that the rules allow. */
export interface TokenViolations {
  readonly violations: readonly Violation[];
  readonly allowed: readonly ParsedReading[];
}

export type ViolationsByToken = ReadonlyMap<Token, TokenViolations>;

/** Called each time that a rule deletes readings of a token. */
export type OnDeletion = (rule: Rule, token: Token, deletesChosen: boolean) => void;

interface ListedReading extends ParsedReading {
  /** The token's reading that this one was expanded from. */
  readonly origin?: Reading;
}

/** What one run of the rules did to a token. */
interface Outcome extends TokenViolations {
  readonly violations: Violation[];
  readonly deletions: { readonly rule: Rule; readonly deletesChosen: boolean }[];
}

/** Checks the choices in a corpus against rules. The rules see every candidate, and no choice. */
export class RuleCheck {
  constructor(
    private readonly rules: RuleSet,
    private readonly tagset: Tagset,
    private readonly model: Model | undefined,
  ) {}

  /** Of competing segmentations, the main path is checked. */
  violationsIn(all: readonly Token[], onDeletion?: OnDeletion): ViolationsByToken {
    const tokens = mainPath(all).map((index) => all[index]);
    const first = firstWordIndex(tokens);
    const listed = tokens.map((token) => this.listedIn(token));
    const candidates = tokens.map((token, at) => [...listed[at], ...this.lackingIn(token, at === first)]);
    const outcomes = this.run(tokens, candidates);
    // Beside tokens that have lists, a lone reading may be all that the analyser found, which is how WCCL takes it.
    const isWidened = listed.some(({ length }, at) => length > 0 && length < candidates[at].length);
    if (isWidened && tokens.some((token) => hasOwnList(token, this.tagset))) {
      const asWritten = listed.map((readings, at) => (readings.length > 0 ? readings : candidates[at]));
      for (const [at, outcome] of this.run(tokens, asWritten))
        if (outcome.violations.length > 0 && !outcomes.get(at)?.violations.length) outcomes.set(at, outcome);
    }
    const found = new Map<Token, TokenViolations>();
    for (const [at, { violations, allowed, deletions }] of outcomes) {
      for (const { rule, deletesChosen } of deletions) onDeletion?.(rule, tokens[at], deletesChosen);
      if (violations.length > 0) found.set(tokens[at], { violations, allowed });
    }
    return found;
  }

  /** The outcomes by the index of their token. */
  private run(tokens: readonly Token[], readings: readonly ListedReading[][]): Map<number, Outcome> {
    const sentence = new RuleSentence(
      tokens.map(({ form }, at) => ({ form, readings: readings[at] })),
      this.tagset,
    );
    const outcomes = new Map<number, Outcome>();
    this.rules.apply(sentence, (rule, at, deleted: readonly ListedReading[]) => {
      const left: readonly ListedReading[] = sentence.live(at);
      // A dotted choice is allowed as long as one of its expansions is.
      const lost = tokens[at].readings.flatMap((reading, index) => {
        const isOurs = ({ origin }: ListedReading): boolean => origin === reading;
        return reading.chosen && deleted.some(isOurs) && !left.some(isOurs) ? { rule, reading: index } : [];
      });
      const { violations = [], deletions = [] } = outcomes.get(at) ?? {};
      violations.push(...lost);
      deletions.push({ rule, deletesChosen: lost.length > 0 });
      outcomes.set(at, { violations, deletions, allowed: left });
    });
    return outcomes;
  }

  private listedIn({ readings }: Token): ListedReading[] {
    return readings.flatMap((origin) =>
      expandDots(origin.tag).flatMap((text) => {
        const tag = this.tagset.tag(text);
        return tag ? { lemma: withoutHomonymSuffix(origin.lemma), tag, origin } : [];
      }),
    );
  }

  /** The model's other candidates, for a token that has no list. */
  private lackingIn(token: Token, initial: boolean): ParsedReading[] {
    const { form, readings } = token;
    if (!this.model || hasOwnList(token, this.tagset)) return [];
    return this.model
      .readingsOf(form, initial)
      .filter(({ lemma, tag }) => !readings.some((reading) => covers(reading, { lemma, tag: tag.text })));
  }
}
