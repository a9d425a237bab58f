import { findNamed } from '../base/registry';
import { crf } from './crf';
import type { TaggerKind } from './tagger';
import { tieredCrf } from './tiered-crf';

export const TAGGERS: readonly TaggerKind[] = [crf, tieredCrf];

export function taggerNamed(name: string): TaggerKind {
  return findNamed(TAGGERS, name, 'tagger');
}
