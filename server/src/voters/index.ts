import { findNamed } from '../base/registry';
import { geometricMean } from './geometric-mean';
import { majority } from './majority';
import { totalPrecision } from './total-precision';
import type { VoterKind } from './voter';

export const VOTERS: readonly VoterKind[] = [majority, totalPrecision, geometricMean];

export function voterNamed(name: string): VoterKind {
  return findNamed(VOTERS, name, 'voter');
}
