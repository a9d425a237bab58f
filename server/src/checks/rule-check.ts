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
    const sentence = new RuleSentence(
      tokens.map((token, at) => ({ form: token.form, readings: this.candidatesOf(token, at === first) })),
      this.tagset,
    );
    const found = new Map<number, Violation[]>();
    this.rules.apply(sentence, (rule, at, deleted: readonly ListedReading[]) => {
      const left: readonly ListedReading[] = sentence.live(at);
      // A dotted choice is allowed as long as one of its expansions is.
      const lost = tokens[at].readings.flatMap((reading, index) => {
        const isOurs = ({ origin }: ListedReading): boolean => origin === reading;
        return reading.chosen && deleted.some(isOurs) && !left.some(isOurs) ? { rule, reading: index } : [];
      });
      if (lost.length > 0) found.set(at, [...(found.get(at) ?? []), ...lost]);
      onDeletion?.(rule, tokens[at], lost.length > 0);
    });
    return new Map(
      [...found].map(([at, violations]) => [tokens[at], { violations, allowed: sentence.live(at) }]),
    );
  }

  private candidatesOf(token: Token, initial: boolean): ListedReading[] {
    const { form, readings } = token;
    const { tagset, model } = this;
    const listed = readings.flatMap((origin) =>
      expandDots(origin.tag).flatMap((text) => {
        const tag = tagset.tag(text);
        return tag ? { lemma: withoutHomonymSuffix(origin.lemma), tag, origin } : [];
      }),
    );
    if (!model || hasOwnList(token, tagset)) return listed;
    const lacking = model
      .readingsOf(form, initial)
      .filter(({ lemma, tag }) => !readings.some((reading) => covers(reading, { lemma, tag: tag.text })));
    return [...listed, ...lacking];
  }
}
