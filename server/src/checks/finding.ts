import type { ColumnKeeper } from '../columns/keeper';
import type { Block, SourceToken, Span } from '../corpus/block';
import type { ChoiceState } from '../corpus/choice-state';
import type { Format } from '../corpus/format';
import type { Prediction } from '../model/prediction';
import type { Tagset } from '../tagset/tagset';
import type { ViolationsByToken } from './rule-check';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a check reports. Its span is in the offsets of the block. */
export interface CheckResult extends Span {
  readonly message: string;
  /** From 0 to 1, higher for a likelier error. */
  readonly score?: number;
}

export interface Finding extends CheckResult {
  readonly code: string;
  readonly severity: Severity;
  /** The token's index in its sentence, from 0. */
  readonly token?: number;
}

export interface CheckContext {
  readonly format: Format;
  readonly tagset: Tagset | undefined;
  /** Missing where a word has no columns beside its reading. */
  readonly keeper?: ColumnKeeper;
  /** [token] from the `review` mode. A token without one gets the checks that need no model. */
  readonly predictions?: readonly (Prediction | undefined)[];
  /** Missing when no rules are in use. */
  readonly violations?: ViolationsByToken;
  /** Adds an audit's findings to a token's own, and drops those that are marked correct. */
  readonly audit?: { amend(place: { block: Block; index: number }, live: readonly Finding[]): Finding[] };
}

/** One kind of diagnostic. Its code is public: settings and scripts name it. */
export interface TokenCheck {
  readonly code: string;
  readonly severity: Severity;
  check(
    token: SourceToken,
    prediction: Prediction | undefined,
    context: CheckContext,
    choiceState: ChoiceState,
    place: { readonly block: Block; readonly index: number },
  ): CheckResult[];
}
