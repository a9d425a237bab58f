import { findNamed } from '../base/registry';
import { COMBINING_VOTERS } from './combining';
import { COUNTING_VOTERS } from './counting';
import { stack } from './stack';
import type { VoterKind } from './voter';

export const VOTERS: readonly VoterKind[] = [...COUNTING_VOTERS, ...COMBINING_VOTERS, stack];

export function voterNamed(name: string): VoterKind {
  return findNamed(VOTERS, name, 'voter');
}
