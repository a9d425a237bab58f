/**
 * What can happen in a vote (Kuta et al., Tables 9 and 10). Reports count these as `incidents`.
 * - `tie`: several tags had the most votes. Simple voters then fall back on TotalPrecision, and the others pick at random.
 * - `sparseFallback`: the tuning data lacked a case, so TotalPrecision decided.
 * - `smoothing`: they lacked a pair of tags, so each tag was asked alone.
 * - `cutoff`: they had a combination of tags too seldom, so it had no vote.
 * - `majorityFallback`: they had nothing to go on, so Majority decided.
 * - `outsideProposed`, `outsideWon`: a tag that no member proposed got votes, or won.
 * - `unlistedWon`: the winner was not even a candidate.
 */
export type VoteEvent =
  | 'tie'
  | 'sparseFallback'
  | 'smoothing'
  | 'cutoff'
  | 'majorityFallback'
  | 'outsideProposed'
  | 'outsideWon'
  | 'unlistedWon';
