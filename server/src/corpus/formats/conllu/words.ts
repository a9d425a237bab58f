import { t } from '@vscode/l10n';
import { refuse } from '../../resegment/resegmenter';
import type { Token } from '../../token';
import { quoted } from '../block-builder';
import { NO_SPACE, NO_VALUE } from './layout';
import { headOf, renumbered, sortedDeps, spans, type Row } from './rows';

const UNANALYSED = [NO_VALUE, NO_VALUE, NO_VALUE, NO_VALUE];
/** The relation that Universal Dependencies keeps for when no better one is known. */
const UNSPECIFIED = 'dep';

const ABOUT_SPACE_AFTER = /^ *Spaces?After=/;
/** Like the lemma, these are true of the old form only. */
const ABOUT_FORM = /^L?Translit=/;
const ABOUT_EXTENT = /^(?:Entity|TokenRange|start_char|end_char)=/;

function spacing({ misc }: Row): string[] {
  return misc.filter((item) => ABOUT_SPACE_AFTER.test(item));
}

/** The items of MISC, other than spacing, that a word keeps when it is split or merged. */
function keptMisc({ misc, form }: Row): string[] {
  const extent = misc.find((item) => ABOUT_EXTENT.test(item));
  if (extent)
    refuse(
      t('{0} in the MISC of {1} depends on where the word starts and ends.', quoted(extent), quoted(form)),
    );
  return misc.filter((item) => !ABOUT_SPACE_AFTER.test(item) && !ABOUT_FORM.test(item));
}

function positionOf(rows: readonly Row[], word: number): number {
  return rows.findIndex(({ id }) => id === String(word));
}

/** The first part takes the word's place in the tree, and the second depends on it. */
export function splitWord(before: readonly Row[], word: number, first: Token, second: Token): Row[] {
  const inRange = before.some((row) => spans(row, word));
  if (inRange && second.spaceBefore) refuse(t('A multiword token cannot have a space between its words.'));
  const shift = { word: (n: number) => (n > word ? n + 1 : n), end: (n: number) => (n >= word ? n + 1 : n) };
  const rows = before.map((row) => renumbered(row, shift));
  const at = positionOf(rows, word);
  const old = rows[at];
  const isParsed = /^\d+$/.test(old.head);
  const misc = [...keptMisc(old), ...(inRange || second.spaceBefore ? [] : [NO_SPACE])];
  const added = {
    id: String(word + 1),
    form: second.form,
    morphology: UNANALYSED,
    head: isParsed ? old.id : NO_VALUE,
    relation: isParsed ? UNSPECIFIED : NO_VALUE,
    deps: old.deps.length > 0 ? [`${old.id}:${UNSPECIFIED}`] : [],
    misc: spacing(old),
    fields: old.fields,
  };
  return rows.toSpliced(at, 1, { ...old, form: first.form, morphology: UNANALYSED, misc }, added);
}

/** Of two words, the one whose place in the tree the merged word takes. */
function governor(first: Row, second: Row): Row {
  if (first.head === second.id) return second;
  if (second.head === first.id || second.head === first.head) return first;
  return refuse(t('The two words have different heads, and neither depends on the other.'));
}

function mergedMisc(rows: readonly Row[]): string[] {
  const items = [...new Set(rows.flatMap(keptMisc))];
  const keys = items.filter((item) => item.includes('=')).map((item) => item.split('=', 1)[0]);
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  return repeated === undefined
    ? items
    : refuse(t('The two words have different values of {0} in MISC.', repeated));
}

export function mergeWords(rows: readonly Row[], word: number, form: string): Row[] {
  const [range, nextRange] = [word, word + 1].map((one) => rows.find((row) => spans(row, one)));
  if (range !== nextRange) refuse(t('A multiword token starts or ends between the two words.'));
  const at = positionOf(rows, word);
  if (positionOf(rows, word + 1) !== at + 1) refuse(t('An empty node stands between the two words.'));
  const [first, second] = rows.slice(at);
  // A multiword token of one word is just that word.
  const droppedRange = range?.id === `${word}-${word + 1}` ? range : undefined;
  const isOutside = (dep: string): boolean => ![first.id, second.id].includes(headOf(dep));
  const merged = {
    ...governor(first, second),
    id: first.id,
    form,
    morphology: UNANALYSED,
    deps: sortedDeps([...first.deps, ...second.deps].filter(isOutside)),
    misc: [
      ...mergedMisc([first, second, ...(droppedRange ? [droppedRange] : [])]),
      ...spacing(droppedRange ?? second),
    ],
  };
  return rows
    .toSpliced(at, 2, merged)
    .filter((row) => row !== droppedRange)
    .map((row) => renumbered(row, { word: (n) => (n > word ? n - 1 : n) }));
}
