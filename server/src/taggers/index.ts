import { findNamed } from '../base/registry';
import { crf } from './crf';
import type { TaggerKind } from './tagger';
import { tieredCrf } from './tiered-crf';
import { tieredMemory } from './tiered-memory';
import { tieredBrill } from './tiered-brill';
import { takipi } from './takipi';
import { ladder } from './ladder';
import { naiveBayes } from './naive-bayes';

export const TAGGERS: readonly TaggerKind[] = [
  crf,
  tieredCrf,
  tieredMemory,
  tieredBrill,
  takipi,
  ladder,
  naiveBayes,
];

export function taggerNamed(name: string): TaggerKind {
  return findNamed(TAGGERS, name, 'tagger');
}
