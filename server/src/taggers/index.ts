import { findNamed } from '../base/registry';
import { crf } from './crf';
import type { TaggerKind } from './tagger';
import { tieredCrf } from './tiered-crf';
import { hmm } from './hmm';
import { maxent } from './maxent';
import { brill } from './brill';
import { memory } from './memory';
import { svm } from './svm';
import { tree } from './tree';
import { tieredMemory } from './tiered-memory';
import { tieredBrill } from './tiered-brill';
import { takipi } from './takipi';
import { ladder } from './ladder';
import { naiveBayes } from './naive-bayes';
import { neural } from './neural';

export const TAGGERS: readonly TaggerKind[] = [
  crf,
  tieredCrf,
  tieredMemory,
  tieredBrill,
  takipi,
  ladder,
  naiveBayes,
  hmm,
  maxent,
  brill,
  memory,
  svm,
  tree,
  neural,
];

export function taggerNamed(name: string): TaggerKind {
  return findNamed(TAGGERS, name, 'tagger');
}
