import type { Columns } from '../../corpus/token';
import type { OtherColumns } from '../../metrics/agreement-report';

const NAMES = ['upos', 'xpos', 'feats', 'miscCase'] as const;

/** What an annotator has given besides the tag. Empty FEATS are an answer only beside a UPOS, in a file that has FEATS. */
export function otherColumns(
  { upos, xpos, feats, miscCase }: Columns,
  isUniversal: boolean,
  fillsFeats: boolean,
): OtherColumns | undefined {
  if (isUniversal) return xpos === '' ? undefined : { xpos };
  return {
    ...(upos !== '' && { upos }),
    ...((feats !== '' || (upos !== '' && fillsFeats)) && { feats }),
    ...(miscCase !== undefined && { miscCase }),
  };
}

/** A column that somebody has not given is missing data. */
function valuesOf(all: readonly (OtherColumns | undefined)[], name: keyof Columns): string[] {
  return [...new Set(all.flatMap((columns) => columns?.[name] ?? []))];
}

export function columnsDiffer(all: readonly (OtherColumns | undefined)[]): boolean {
  return NAMES.some((name) => valuesOf(all, name).length > 1);
}

export function agreedColumns(all: readonly (OtherColumns | undefined)[]): OtherColumns {
  const agreed = NAMES.filter((name) => valuesOf(all, name).length === 1);
  return Object.fromEntries(agreed.map((name) => [name, valuesOf(all, name)[0]]));
}
