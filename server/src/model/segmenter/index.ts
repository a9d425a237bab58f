import type { Weights } from '../../learners/crf/chain';
import { logOdds } from '../../learners/logistic';
import type { Expansions } from './expansions';
import { isInNumber, mayStartSentence, sentenceFeatures, tokenFeatures } from './features';
import type { TextLexicon } from '../../morphology/text/lexicon';
import { sentenceVerdict, type Paragraph } from '../../morphology/text/sentences';
import { atomsOf, tokenise, type Piece } from '../../morphology/text/tokenise';

/** Finds tokens and sentences. The rules propose each boundary, and what was learned from a corpus may overrule them. */

/** A part is missing where the rules alone did better on held-out text. */
export interface SegmenterData {
  readonly tokens?: Weights;
  readonly sentences?: Weights;
  readonly expansions?: Expansions;
}

/**
 * Answers whether there is a boundary before the atom or piece `at`. `prior` is the rules' opinion, in log odds.
 * Training gives the corpus's answer, and keeps the question as an example.
 */
export type Decide = (features: number[], prior: number, at: number) => boolean;

/** What training never saw follows the rules. */
const RULE_ODDS = 1.5;
const oddsFor = (isBoundary: boolean): number => (isBoundary ? RULE_ODDS : -RULE_ODDS);

export function decidingBy(weights: Weights | undefined): Decide | undefined {
  return weights && ((features, prior) => prior + logOdds(weights, features) > 0);
}

/** The pieces by the rules, each cut into the least parts that could be tokens. */
export function atomise(text: string, lexicon: TextLexicon): Piece[] {
  const atoms: Piece[] = [];
  for (const piece of tokenise(text, (form) => lexicon.knows(form))) {
    if (piece.kind === undefined || (piece.kind === 'whole' && lexicon.isPolish)) atoms.push(piece);
    else atoms.push(...atomsOf(piece));
  }
  return atoms;
}

export function joinAtoms(atoms: readonly Piece[], lexicon: TextLexicon, decide: Decide): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < atoms.length; at++) {
    const atom = atoms[at];
    const last = pieces[pieces.length - 1];
    const isJoined = atom.continues !== undefined;
    if (
      at === 0 ||
      (atom.gap !== '' && !isJoined) ||
      (atom.form === ',' && atoms[at + 1]?.gap !== '') ||
      (lexicon.isPolish && (atom.kind === 'whole' || last.kind === 'whole'))
    ) {
      pieces.push(atom);
      continue;
    }
    // NKJP cuts `70.000` and `12:30`, and few other corpora do.
    const isNumeric = !lexicon.isPolish && (isInNumber(atoms, at) || isInNumber(atoms, at - 1));
    const rule = isJoined ? 1 + Number(atom.continues === 'whole') : 3 * Number(isNumeric);
    const isKnown = atom.form === '.' && lexicon.knows(atoms[at - 1].form);
    if (decide(tokenFeatures(atoms, at, last.form, rule, isKnown), oddsFor(rule === 0), at))
      pieces.push(atom);
    else pieces[pieces.length - 1] = { form: last.form + atom.gap + atom.form, gap: last.gap };
  }
  return pieces;
}

export function piecesOf(text: string, lexicon: TextLexicon, decide: Decide | undefined): Piece[] {
  return decide
    ? joinAtoms(atomise(text, lexicon), lexicon, decide)
    : tokenise(text, (form) => lexicon.knows(form));
}

/** The index of the first piece of each sentence. In training, `goldStarts` stands in for the answers. */
export function sentenceStarts(
  paragraph: Paragraph,
  decide: Decide | undefined,
  goldStarts?: ReadonlySet<number>,
): number[] {
  const { pieces, lexicon } = paragraph;
  const starts = pieces.length > 0 ? [0] : [];
  for (let at = 1, start = 0; at < pieces.length; at++) {
    let ends = false;
    if (mayStartSentence(pieces, at)) {
      const verdict = sentenceVerdict(paragraph, start, at);
      ends =
        !decide || (verdict.isSure && lexicon.isPolish)
          ? verdict.ends
          : decide(sentenceFeatures(paragraph, start, at, verdict), oddsFor(verdict.ends), at);
    }
    if (goldStarts ? goldStarts.has(at) : ends) starts.push((start = at));
  }
  return starts;
}
