import { combine } from '../../base/hash';
import type { Feature } from './features';
import type { TagList } from './tag-list';
import { LEAVE, type Template, type Test } from './templates';

/** The token at which a template is applied, with its context. */
export interface Place {
  readonly lists: readonly TagList[];
  readonly position: number;
  readonly targets: readonly Feature[];
  /** [target] the decision made `back` tokens earlier. At 0 it is the one being scored. */
  decided(back: number): readonly number[];
}

/** The hash of the prefix with no tests. */
export const EMPTY_PREFIX = 0;
/** What `<>` becomes beyond the sentence. */
const OUTSIDE = -2;

/** This run's decision, or else the only value that earlier runs have left. */
function decisionAt(place: Place, offset: number, feature: Feature): number {
  const target = place.targets.indexOf(feature);
  if (target >= 0) return place.decided(-offset)[target];
  const { values } = place.lists[place.position + offset].available(feature);
  return values.length === 1 ? values[0] : LEAVE;
}

/** What a variable takes from the token at this offset. */
function entityAt(place: Place, offset: number, { command, feature }: Test): number | undefined {
  const list = place.lists[place.position + offset];
  if (command === 'wd') return list.form;
  if (command === 'my') return decisionAt(place, offset, feature);
  const { values, hash } = list.available(feature);
  if (command !== 'al') return hash;
  return values.length === 1 ? values[0] : undefined;
}

/** The value that the test adds to the prefix, or undefined where it fails. */
function instantiate(test: Test, place: Place): number | undefined {
  const { command, offset, feature, argument } = test;
  const at = place.position + offset;
  if (at < 0 || at >= place.lists.length) return argument === '<>' ? OUTSIDE : undefined;
  if (argument === '<>') return entityAt(place, offset, test);

  let wanted = argument === '<0>' ? undefined : argument;
  wanted ??= command === 'ex' || command === 'al' ? decisionAt(place, 0, feature) : entityAt(place, 0, test);
  const holds =
    command === 'ex'
      ? place.lists[at].available(feature).values.some((value) => value === wanted)
      : entityAt(place, offset, test) === wanted;
  return holds ? wanted : undefined;
}

/** The hashes of the template's instantiated prefixes, from the empty one to the longest whose tests hold. */
export function prefixesAt({ tests }: Template, place: Place): number[] {
  const prefixes = [EMPTY_PREFIX];
  for (const test of tests) {
    const value = instantiate(test, place);
    if (value === undefined) break;
    prefixes.push(combine(prefixes[prefixes.length - 1], value));
  }
  return prefixes;
}

/** The earlier decisions of this run on which a template's value depends. */
export function lookBacks(
  { tests }: Template,
  targets: readonly Feature[],
): { back: number; target: number }[] {
  return tests
    .filter(({ command, offset, feature }) => command === 'my' && offset < 0 && targets.includes(feature))
    .map(({ offset, feature }) => ({ back: -offset, target: targets.indexOf(feature) }));
}

/** Whether a template's value may depend on the very decision that is being weighed. */
export function readsOwnDecision({ tests }: Template): boolean {
  return tests.some(
    ({ command, offset, argument }) => argument === '<0>' || (command === 'my' && offset === 0),
  );
}
