import type { Finding } from '../../checks/finding';
import { tokensOf } from '../../corpus/block';
import type { CorpusDocument } from '../../corpus/document';
import { AUDIT_CODES, isAuditCode, stillHolds } from '../../operations/audit/finding';
import { markOn, type Mark, type MarkSet } from '../../operations/audit/marks';
import type { AuditCode, FindingStatus } from '../../operations/audit/views';
import { fingerprintOf } from '../../workspace/fingerprint';
import { addressOf } from '../annotator/anchors';
import type { Address } from '../annotator/views';
import { blockPlace, placeOf, type TokenPlace } from '../places';
import type { FindingList, RankedFinding } from './finding-list';

type TokenRef = Pick<TokenPlace, 'block' | 'index'>;

/** The checks of an open document find these by themselves, with the tagset and the rules as they are now. */
const LIVE_CODES: readonly AuditCode[] = ['invalid-tag', 'rule-violation'];

export interface AuditState {
  findingList(): FindingList | undefined;
  marks(): MarkSet;
}

/** The tokens with the finding's fingerprint, from the nearest to an address. */
function* matchesOutwards(
  corpus: CorpusDocument,
  { finding, fingerprint }: RankedFinding,
  from: Address,
): Generator<TokenPlace> {
  const { blocks } = corpus;
  const origin = Math.min(from.sentence, blocks.length - 1);
  for (let step = 0; step < 2 * blocks.length; step++) {
    const at = origin + (step % 2 === 0 ? -step : step + 1) / 2;
    if (!(at in blocks) || blocks[at].broken) continue;
    const tokens = tokensOf(blocks[at]);
    const indices = [...tokens.keys()]
      .filter((index) => tokens[index].form === finding.form && fingerprintOf(tokens, index) === fingerprint)
      .sort((a, b) => Math.abs(a - from.token) - Math.abs(b - from.token));
    for (const index of indices) yield placeOf(blockPlace(corpus, at), index);
  }
}

/** What the latest audit and the marks say of one open document, as its text is now. */
export class DocumentAudit {
  /** Where each finding was last located, and how many blocks the document had then. */
  private readonly lastSeen = new WeakMap<RankedFinding, Address & { readonly blocks: number }>();

  constructor(
    readonly file: string,
    private readonly state: AuditState,
  ) {}

  get findingList(): FindingList | undefined {
    return this.state.findingList();
  }

  /** A token's findings, best first, fixed or not. Tokens with the same context share their findings. */
  findingsAt({ block, index }: TokenRef): RankedFinding[] {
    const tokens = tokensOf(block);
    const sameForm = this.findingList?.onForm(this.file, tokens[index].form) ?? [];
    if (sameForm.length === 0) return [];
    const own = fingerprintOf(tokens, index);
    return sameForm.filter(({ fingerprint }) => fingerprint === own);
  }

  openAt(ref: TokenRef): RankedFinding[] {
    return this.findingsAt(ref).filter((found) => this.statusOf(found, ref) === 'open');
  }

  statusOf(found: RankedFinding, ref: TokenRef): FindingStatus {
    if (!stillHolds(found, tokensOf(ref.block)[ref.index])) return 'fixed';
    return this.isMarked(found.finding.code, ref) ? 'marked' : 'open';
  }

  markFor(code: AuditCode, { block, index }: TokenRef): Mark {
    const tokens = tokensOf(block);
    return markOn(code, fingerprintOf(tokens, index), tokens[index]);
  }

  isMarked(code: AuditCode, ref: TokenRef): boolean {
    const marks = this.state.marks();
    return marks.mayHave(tokensOf(ref.block)[ref.index].form) && marks.has(this.markFor(code, ref));
  }

  /** Merges the audit's findings into a token's own, replacing those of the same code. Drops marked ones. */
  amend(ref: TokenRef, live: readonly Finding[]): Finding[] {
    const { readings, formSpan } = tokensOf(ref.block)[ref.index];
    const audited = new Map<string, Finding>();
    for (const { finding } of this.openAt(ref).reverse()) {
      const { score, reasons } = finding;
      for (const { code } of reasons.filter((reason) => !LIVE_CODES.includes(reason.code))) {
        const message = reasons.flatMap((reason) => (reason.code === code ? reason.message : [])).join(' ');
        const chosen = code === 'inconsistent-readings' ? undefined : readings.find((one) => one.chosen);
        const { start, end } = chosen?.tagSpan ?? formSpan;
        audited.set(code, {
          code,
          severity: AUDIT_CODES[code].severity,
          message,
          start,
          end,
          token: ref.index,
          score,
        });
      }
    }
    const stands = ({ code }: Finding): boolean =>
      !audited.has(code) && !(isAuditCode(code) && this.isMarked(code, ref));
    return [...live.filter(stands), ...audited.values()];
  }

  /**
   * A finding's token, unless it or its context has changed. Of tokens with the same context, it is the one
   * found before, unless sentences have come or gone since; then the nearest of which the finding still holds.
   */
  locate(corpus: CorpusDocument, found: RankedFinding): TokenPlace | undefined {
    if (found.finding.file !== this.file) return undefined;
    const { sentence, token } = found.finding;
    const last = this.lastSeen.get(found);
    const isSettled = last?.blocks === corpus.blocks.length;
    let best: TokenPlace | undefined;
    for (const place of matchesOutwards(
      corpus,
      found,
      last ?? { sentence: sentence - 1, token: token - 1 },
    )) {
      const isIt = isSettled || stillHolds(found, place.token);
      if (isIt || !best) best = place;
      if (isIt) break;
    }
    if (best) this.lastSeen.set(found, { ...addressOf(corpus, best), blocks: corpus.blocks.length });
    return best;
  }
}
