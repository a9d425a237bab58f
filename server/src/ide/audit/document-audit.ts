import type { Finding } from '../../checks/finding';
import { tokensOf } from '../../corpus/block';
import type { CorpusDocument } from '../../corpus/document';
import { isAuditCode, SEVERITY_OF, stillHolds } from '../../operations/audit/finding';
import { markOn, type Mark, type MarkSet } from '../../operations/audit/marks';
import type { AuditCode, FindingStatus } from '../../operations/audit/views';
import { fingerprintOf } from '../../workspace/fingerprint';
import { addressOf } from '../annotator/anchors';
import type { Address } from '../annotator/views';
import { placeOf, type TokenPlace } from '../places';
import type { FindingList, RankedFinding } from './finding-list';

type Spot = Pick<TokenPlace, 'block' | 'index'>;

/** The checks of an open document find these by themselves, with the tagset and the rules as they are now. */
const LIVE_CODES: readonly AuditCode[] = ['invalid-tag', 'rule-violation'];

export interface AuditState {
  board(): FindingList | undefined;
  marks(): MarkSet;
}

/** The tokens with the finding's fingerprint, from the nearest to an address. */
function* twinsOutwards(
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
    for (const index of indices) yield placeOf({ block: blocks[at], base: corpus.startOf(at) }, index);
  }
}

/** What the latest audit and the marks say of one open document, as its text is now. */
export class DocumentAudit {
  /** `blocks` is how many the document had then. */
  private readonly lastSeen = new WeakMap<RankedFinding, Address & { readonly blocks: number }>();

  constructor(
    readonly file: string,
    private readonly state: AuditState,
  ) {}

  get board(): FindingList | undefined {
    return this.state.board();
  }

  /** Best first, whether they still hold or not. Tokens in just the same words share theirs. */
  findingsAt({ block, index }: Spot): RankedFinding[] {
    const tokens = tokensOf(block);
    const sameForm = this.board?.onForm(this.file, tokens[index].form) ?? [];
    if (sameForm.length === 0) return [];
    const own = fingerprintOf(tokens, index);
    return sameForm.filter(({ fingerprint }) => fingerprint === own);
  }

  openAt(spot: Spot): RankedFinding[] {
    return this.findingsAt(spot).filter((found) => this.statusOf(found, spot) === 'open');
  }

  statusOf(found: RankedFinding, spot: Spot): FindingStatus {
    if (!stillHolds(found, tokensOf(spot.block)[spot.index])) return 'fixed';
    return this.isMarked(found.finding.code, spot) ? 'marked' : 'open';
  }

  markFor(code: AuditCode, { block, index }: Spot): Mark {
    const tokens = tokensOf(block);
    return markOn(code, fingerprintOf(tokens, index), tokens[index]);
  }

  isMarked(code: AuditCode, spot: Spot): boolean {
    const marks = this.state.marks();
    return marks.mayHave(tokensOf(spot.block)[spot.index].form) && marks.has(this.markFor(code, spot));
  }

  /** A token's own diagnostics, without those marked correct. The audit's replace their like, since its fix follows them. */
  amend(spot: Spot, live: readonly Finding[]): Finding[] {
    const { readings, formSpan } = tokensOf(spot.block)[spot.index];
    const audited = new Map<string, Finding>();
    for (const { finding } of this.openAt(spot).reverse()) {
      const { score, reasons } = finding;
      for (const { code } of reasons.filter((reason) => !LIVE_CODES.includes(reason.code))) {
        const message = reasons.flatMap((reason) => (reason.code === code ? reason.message : [])).join(' ');
        const chosen = code === 'inconsistent-readings' ? undefined : readings.find((one) => one.chosen);
        const { start, end } = chosen?.tagSpan ?? formSpan;
        audited.set(code, {
          code,
          severity: SEVERITY_OF[code],
          message,
          start,
          end,
          token: spot.index,
          score,
        });
      }
    }
    const stands = ({ code }: Finding): boolean =>
      !audited.has(code) && !(isAuditCode(code) && this.isMarked(code, spot));
    return [...live.filter(stands), ...audited.values()];
  }

  /**
   * Undefined once the token, or the words round it, have changed. Of tokens in just the same words, it is the one
   * found before, unless sentences have come or gone since; then the nearest of which the finding still holds.
   */
  locate(corpus: CorpusDocument, found: RankedFinding): TokenPlace | undefined {
    if (found.finding.file !== this.file) return undefined;
    const { sentence, token } = found.finding;
    const last = this.lastSeen.get(found);
    const isSettled = last?.blocks === corpus.blocks.length;
    let best: TokenPlace | undefined;
    for (const place of twinsOutwards(corpus, found, last ?? { sentence: sentence - 1, token: token - 1 })) {
      const isIt = isSettled || stillHolds(found, place.token);
      if (isIt || !best) best = place;
      if (isIt) break;
    }
    if (best) this.lastSeen.set(found, { ...addressOf(corpus, best), blocks: corpus.blocks.length });
    return best;
  }
}
