import { t } from '@vscode/l10n';
import { surfaceText } from '../../corpus/multiwords';
import type { IndexedText } from './indexed-text';
import { tokensIn, type Match } from './matcher';
import type { Found } from './searcher';
import type { Query } from './syntax';
import type { Hit, HitToken } from './views';

/** How many tokens are shown on each side of a match. */
export const CONTEXT = 10;

/** Up to `count` tokens that lead away from this one within its sentence, nearest first. */
function neighbours(text: IndexedText, token: number, step: 1 | -1, count: number): number[] {
  const sentence = text.sentenceOf(token);
  const [from, to, lattice] = [text.starts[sentence], text.starts[sentence + 1], text.lattices.get(sentence)];
  const found: number[] = [];
  for (let at = token + step; at >= from && at < to && found.length < count; at += step) {
    if (lattice) {
      const [near, far] = [lattice.edges[(found.at(-1) ?? token) - from], lattice.edges[at - from]];
      if (lattice.ruledOut[at - from] || (step > 0 ? near.to !== far.from : near.from !== far.to)) continue;
    }
    found.push(at);
  }
  return found;
}

function spelled(text: IndexedText, tokens: readonly number[]): string {
  return surfaceText(
    tokens.map((token) => ({
      form: text.vocabulary.form(text.types[token]),
      spaceBefore: text.spaces[token] === 1,
      multiword: text.multiwordAt(token),
    })),
  );
}

export function hitOf({ text, probabilities }: Found, match: Match, context = CONTEXT): Hit {
  const { vocabulary, types } = text;
  const sentence = text.sentenceOf(match.first);
  const start = text.starts[sentence];
  const path = tokensIn(match);
  const tokens = path.map((token): HitToken => {
    const probability = probabilities?.of(sentence)[token - start] ?? NaN;
    const multiword = text.multiwordAt(token);
    return {
      line: text.lines[token],
      column: text.columns[token],
      token: token - start + 1,
      form: vocabulary.form(types[token]),
      spaceBefore: text.spaces[token] === 1,
      chosen: vocabulary
        .readingsOf(types[token])
        .flatMap(({ lemma, tag, chosen }) => (chosen && tag !== '' ? { lemma, tag } : [])),
      ...(multiword && { multiword }),
      ...(token === match.marked && { marked: true }),
      ...(token <= (match.lastLeft ?? -1) && { beforeAlignment: true }),
      ...(probability >= 0 && { probability }),
    };
  });
  return {
    file: text.file,
    line: tokens[0].line,
    column: tokens[0].column,
    sentence: text.skipped + sentence + 1,
    token: tokens[0].token,
    left: spelled(text, neighbours(text, match.first, -1, context).reverse()),
    match: spelled(text, path),
    right: spelled(text, neighbours(text, match.last, 1, context)),
    tokens,
  };
}

/** Why a search may have found less than was meant. `undecided` counts the tokens with no choice. */
export function notesOn(query: Query, hits: number, undecided: number, conflicted = 0): string[] {
  const notes: string[] = [];
  if (conflicted > 0) notes.push(t('Sentences with a merge conflict were not searched.'));
  const onReadings = [...query.comparisons.filter(({ field }) => field !== 'form'), ...query.agreements];
  if (hits === 0 && undecided > 0 && onReadings.some(({ among }) => among === 'chosen'))
    notes.push(
      t('Some tokens are undecided, and = looks only at chosen readings. Write ~ to look at all of them.'),
    );
  if (query.wantsParagraphs) notes.push(t('A hit stays within its sentence, even with "within p".'));
  return notes;
}
