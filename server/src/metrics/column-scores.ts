// The scores of the CoNLL 2018 shared task (Zeman et al. 2018), less those of trees.
import { NO_LEMMA, type Columns } from '../corpus/token';
import { featureName } from '../tagset/notation';
import type { ColumnScores } from './accuracy-report';
import type { Answer, TestToken, WordColumns } from './answer';

/** The task passes over all others, such as `Variant` and `Number[psor]`. */
const UNIVERSAL_FEATURES: ReadonlySet<string> = new Set(
  `Abbr Animacy Aspect Case Definite Degree Evident Foreign Gender Mood NumType Number Person Polarity Polite Poss
  PronType Reflex Tense VerbForm Voice`.split(/\s+/),
);

/** A word's result is a set of these bits. */
const [UPOS, XPOS, FEATS, LEMMA] = [1, 2, 4, 8];
const TAGS = UPOS | XPOS | FEATS;

function universalFeatures({ feats }: Columns): string {
  const universal = feats.split('|').filter((feature) => UNIVERSAL_FEATURES.has(featureName(feature)));
  return universal.sort().join('|');
}

function filledIn({ upos, xpos, feats, lemma }: WordColumns): number {
  return (upos ? UPOS : 0) | (xpos ? XPOS : 0) | (feats ? FEATS : 0) | (lemma === NO_LEMMA ? 0 : LEMMA);
}

function rightIn(gold: WordColumns, given: WordColumns): number {
  return (
    (gold.upos === given.upos ? UPOS : 0) |
    (gold.xpos === given.xpos ? XPOS : 0) |
    (universalFeatures(gold) === universalFeatures(given) ? FEATS : 0) |
    (gold.lemma === NO_LEMMA || gold.lemma.normalize() === given.lemma.normalize() ? LEMMA : 0)
  );
}

export class ColumnTally {
  /** [result] how many of the words that both sides have came out so. */
  private readonly results = new Array<number>(2 * LEMMA).fill(0);
  private filled = 0;
  private goldWords = 0;
  private givenWords = 0;

  /** Only sentences with UPOS are scored, and in them only the words that have a tag. */
  add(tokens: readonly Pick<TestToken, 'goldColumns'>[], answers: readonly Answer[]): void {
    if (!tokens.some(({ goldColumns }) => goldColumns?.upos)) return;
    for (const [index, { goldColumns: gold }] of tokens.entries()) {
      if (!gold || (gold.upos === '' && gold.xpos === '')) continue;
      const { columns, tokensStarting = 1 } = answers[index];
      this.filled |= filledIn(gold);
      this.goldWords++;
      this.givenWords += tokensStarting;
      if (columns) this.results[rightIn(gold, columns())]++;
    }
  }

  /** Undefined unless the gold corpus has UPOS. */
  report(): ColumnScores | undefined {
    const { results, filled, goldWords, givenWords } = this;
    if (goldWords === 0) return undefined;
    const f1 = (wanted: number): number =>
      (2 * results.reduce((all, count, result) => all + ((result & wanted) === wanted ? count : 0), 0)) /
      (goldWords + givenWords);
    return {
      words: goldWords,
      upos: f1(UPOS),
      ...(filled & XPOS ? { xpos: f1(XPOS) } : {}),
      ...(filled & FEATS ? { ufeats: f1(FEATS) } : {}),
      allTags: f1(filled & TAGS),
      ...(filled & LEMMA ? { lemmas: f1(LEMMA) } : {}),
    };
  }
}
