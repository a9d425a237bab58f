import { argMax } from '../../../server/src/base/collections';
import { NKJP } from '../../../server/src/tagset/builtin';
import { voterNamed } from '../../../server/src/voters';
import { tuningTable } from '../../../server/src/voters/tuning-table';

/** The cases are written with one letter for each tag. */
const TAGS = Object.fromEntries(
  ['nom', 'gen', 'dat', 'acc'].map((value, index) => ['ABCD'[index], NKJP.tag(`subst:sg:${value}:f`)!]),
);
export const letterOf = (tag: unknown) => Object.keys(TAGS).find((letter) => TAGS[letter] === tag)!;

/** `AAB` is a token for which three members propose A, A and B. D is never a candidate. */
export function tokenOf(proposals: string, form = 'x', confidence = 0.6) {
  const letters = [...'ABC'];
  return {
    word: { lower: form, count: 1, unknown: false, candidates: letters.map((one) => ({ tag: TAGS[one] })) },
    memberScores: [...proposals].map((own) =>
      letters.map((one) => (one === own ? confidence : (1 - confidence) / 2)),
    ),
  };
}

/** `3 kot AAB>B` is three tokens of the form "kot" with those proposals, for which B was right. */
export function tokensOf(lines: readonly string[], confidence?: number) {
  return lines.flatMap((line) => {
    const [count, form, proposals, gold] = line.split(/[ >]/);
    return Array.from({ length: Number(count) }, () => ({
      ...tokenOf(proposals, form, confidence),
      gold: [TAGS[gold]],
    }));
  });
}

export function contextOf(lines: readonly string[], members: number, seed = 1) {
  return { tagset: NKJP, seed, table: tuningTable(tokensOf(lines), members) };
}

export function voterOf(name: string, context: ReturnType<typeof contextOf>, heldOut = tokensOf([])) {
  const kind = voterNamed(name);
  const voter = kind.load(kind.train(heldOut, context), context);
  return ({ memberScores, word }: ReturnType<typeof tokenOf>) => {
    const vote = voter(memberScores, word);
    return { ...vote, winner: letterOf(vote.unlisted ?? word.candidates[argMax(vote.probabilities)].tag) };
  };
}
