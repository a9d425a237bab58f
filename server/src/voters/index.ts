import { findNamed } from '../base/registry';
import { COMBINING_VOTERS } from './combining';
import { majority } from './majority';
import { totalPrecision } from './total-precision';
import type { VoterKind } from './voter';

export const VOTERS: readonly VoterKind[] = [majority, totalPrecision, ...COMBINING_VOTERS];

export function voterNamed(name: string): VoterKind {
  return findNamed(VOTERS, name, 'voter');
}
