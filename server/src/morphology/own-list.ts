import type { Token } from '../corpus/token';
import type { Tagset } from '../tagset/tagset';

/**
 * Whether the token's readings are an analyser's list of options. Chosen readings alone are not:
 * taking them for the candidates would give the answer away.
 */
export function hasOwnList(token: Token, tagset: Tagset): boolean {
  return token.readings.some(
    ({ tag, chosen }) =>
      !chosen && tag !== tagset.definition.unknownTag && tagset.problemWith(tag) === undefined,
  );
}
