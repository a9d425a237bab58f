import { t } from '@vscode/l10n';
import { addTo } from '../../base/collections';
import { ANYTHING, UNSEEN, type Combinations, type Votes } from './combinations';
import { leaders, majorityVotes, weightedVotes, type Method } from './method';

/** The simple weighted voting methods of Kuta et al., Table 2. */

/** Returns undefined where the tuning data lack a case that it needs. */
type Weighing = (proposals: readonly number[], seen: Combinations) => Votes | undefined;

const byAccuracy: Weighing = (proposals, seen) => {
  const tokens = seen.total(ANYTHING);
  return tokens > 0 ? weightedVotes(proposals, (member) => seen.hits(member) / tokens) : undefined;
};

const byPrecision: Weighing = (proposals, seen) => {
  const nodes = proposals.map((tag, member) => seen.with(ANYTHING, member, tag));
  if (nodes.includes(UNSEEN)) return undefined;
  return weightedVotes(
    proposals,
    (member) => seen.right(nodes[member], proposals[member]) / seen.total(nodes[member]),
  );
};

/** A member also votes for each tag that others propose, by 1 minus its recall of that tag. */
const byPrecisionAndRecall: Weighing = (proposals, seen) => {
  const votes = byPrecision(proposals, seen);
  for (const tag of votes?.keys() ?? []) {
    const occurrences = seen.right(ANYTHING, tag);
    // A tag that was never right has never been overlooked.
    if (!votes || occurrences === 0) continue;
    for (const [member, own] of proposals.entries()) {
      if (own !== tag) addTo(votes, tag, 1 - seen.right(seen.with(ANYTHING, member, tag), tag) / occurrences);
    }
  }
  return votes;
};

const majority: Method = {
  name: 'majority',
  description: () => t('One vote for each tagger'),
  order: 0,
  count: (proposals) => ({ votes: majorityVotes(proposals), events: [] }),
};

const totalPrecision: Method = {
  name: 'total-precision',
  description: () => t("A vote weighs as much as the tagger's accuracy"),
  order: 1,
  count: (proposals, _seen, accuracies) => ({
    votes: weightedVotes(proposals, (member) => accuracies[member]),
    events: [],
  }),
};

/** Sparse data and ties are both left to TotalPrecision (section 5.3). */
function fallingBack(name: string, description: () => string, weigh: Weighing, lexical = false): Method {
  return {
    name,
    description,
    order: 1,
    lexical,
    count(proposals, seen, accuracies) {
      const votes = weigh(proposals, seen);
      if (votes && leaders(votes).length === 1) return { votes, events: [] };
      return {
        votes: totalPrecision.count(proposals, seen, accuracies).votes,
        events: [votes ? 'tie' : 'sparseFallback'],
      };
    },
  };
}

export const SIMPLE_METHODS: readonly Method[] = [
  majority,
  totalPrecision,
  fallingBack(
    'tag-precision',
    () => t("A vote weighs as much as the tagger's precision on that tag"),
    byPrecision,
  ),
  fallingBack(
    'precision-recall',
    () => t('As tag-precision, but a tagger also backs the tags it often misses'),
    byPrecisionAndRecall,
  ),
  fallingBack('lex-accuracy', () => t('As total-precision, for each form apart'), byAccuracy, true),
  fallingBack('lex-precision', () => t('As tag-precision, for each form apart'), byPrecision, true),
  fallingBack(
    'lex-precision-recall',
    () => t('As precision-recall, for each form apart'),
    byPrecisionAndRecall,
    true,
  ),
];
