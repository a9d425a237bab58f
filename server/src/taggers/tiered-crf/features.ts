import type { Chain, Transitions } from '../../learners/crf/chain';
import { combine } from '../../learners/hash';
import { OUTSIDE, type Remainder, type View } from './remainder';

/** The feature templates of Radziszewski (2013), section 5. Every tier uses the same. */

const WIDTH = 40;
const WINDOW = 2;

/** 1 when one number, gender and case is open to all of the words. */
function agree(first: View, second: View, third = second): number {
  for (const value of first.agreements)
    if (second.agreements.includes(value) && third.agreements.includes(value)) return 1;
  return 0;
}

function writeFeatures(remainders: readonly Remainder[], index: number, features: Int32Array): void {
  const at = (offset: number): View =>
    index + offset >= 0 && index + offset < remainders.length ? remainders[index + offset].view : OUTSIDE;
  let template = 0;
  const add = (feature: number): void => {
    features[index * WIDTH + template] = combine(template, feature);
    template++;
  };
  for (let offset = -WINDOW; offset <= WINDOW; offset++) {
    const view = at(offset);
    add(view.form);
    add(view.classes);
    add(view.cases);
    add(view.genders);
    add(view.numbers);
    if (offset < WINDOW) add(combine(view.classes, at(offset + 1).classes));
  }
  for (let offset = -1; offset <= 1; offset++) {
    add(combine(combine(at(offset - 1).classes, at(offset).classes), at(offset + 1).classes));
    add(agree(at(offset - 1), at(offset), at(offset + 1)));
  }
  for (let offset = -1; offset <= 0; offset++) {
    add(combine(at(offset).form, at(offset + 1).form));
    add(agree(at(offset), at(offset + 1)));
  }
  add(at(0).initial);
}

export const transitions: Transitions = (previous, label) => [combine(combine(WIDTH, previous), label)];

/** The sentence as one tier's CRF sees it. The bigram template crosses each pair of values with the form. */
export function chainFor(remainders: readonly Remainder[], tier: number): Chain {
  const states = remainders.map(({ choices }) => choices[tier].states);
  // One allocation serves both arrays.
  const features = new Int32Array(remainders.length * (WIDTH + 1));
  const pairFeatures = features.subarray(remainders.length * WIDTH);
  for (let index = 0; index < remainders.length; index++) {
    if (states[index].size > 1) writeFeatures(remainders, index, features);
    pairFeatures[index] = remainders[index].view.form;
  }
  return { states, width: WIDTH, features, pairFeatures };
}
