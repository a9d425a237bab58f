import { t } from '@vscode/l10n';
import { refuse } from '../../resegment/resegmenter';
import { quoted } from '../block-builder';
import { hasSpaceAfter, headOf, isWord, renumbered, sortedDeps, spans, type Row, type Table } from './rows';

const ROOT = '0';
const TRANSLATION = /^(?:text_\w+|text\[\w+\]|translit)$/;

function keyOf(comment: string): string {
  return /^#\s*([^=]*?)\s*=/.exec(comment)?.[1] ?? '';
}

function valueOf(comment: string): string {
  return comment.slice(comment.indexOf('=') + 1).trim();
}

function withValue(comment: string, value: string): string {
  return comment.replace(/(=\s*).*/, (_, sign: string) => sign + value);
}

/** The rows whose forms make up the text: multiword tokens, and the words outside them. */
function surfaceOf(rows: readonly Row[]): Row[] {
  let range: Row | undefined;
  return rows.filter((row) => {
    if (row.id.includes('-')) range = row;
    return row === range || (isWord(row) && !(range && spans(range, Number(row.id))));
  });
}

function surfaceText(rows: readonly Row[]): string {
  return surfaceOf(rows)
    .map((row) => row.form + (hasSpaceAfter(row) ? ' ' : ''))
    .join('');
}

/** Cuts the sentence's own text where it can, since that may have spacing that the words do not record. */
function partTexts(text: string, parts: readonly (readonly Row[])[]): string[] {
  const texts = parts.map((rows) => surfaceText(rows).trim());
  const [first, second] = texts.map((part) => part.replace(/\s/g, ''));
  if (first + second !== text.replace(/\s/g, '')) return texts;
  const cut = [...text.matchAll(/\S/g)][first.length]?.index;
  return [text.slice(0, cut).trim(), text.slice(cut).trim()];
}

function attached(row: Row, head: string, relation: string): Row {
  const deps = row.deps.map((dep) => (headOf(dep) === row.head ? `${head}:${relation}` : dep));
  return { ...row, head, relation, deps: sortedDeps(deps) };
}

/** Makes a part of a sentence a tree of its own. Punctuation whose head is in the other part gets this part's root. */
function asOwnTree(rows: readonly Row[]): Row[] {
  const ids = new Set([ROOT, ...rows.map(({ id }) => id)]);
  const leavesPart = (head: string): boolean => /^\d/.test(head) && !ids.has(head);
  const tops = rows.filter(({ head }) => head === ROOT || leavesPart(head));
  const [root = tops[0], otherRoot] = tops.filter(({ relation }) => relation !== 'punct');
  if (otherRoot)
    refuse(
      t(
        'Dependencies run across this place: {0} and {1} would both be roots.',
        quoted(root.form),
        quoted(otherRoot.form),
      ),
    );
  const tree = rows.map((row) => {
    if (!leavesPart(row.head)) return row;
    return row === root ? attached(row, ROOT, 'root') : attached(row, root.id, row.relation);
  });
  const crossing = tree.find(({ deps }) => deps.map(headOf).some(leavesPart));
  return crossing
    ? refuse(t('An enhanced dependency of {0} runs across this place.', quoted(crossing.form)))
    : tree;
}

/** A translation cannot be cut, so it stays whole with the first part. */
export function noteOnSplit({ comments }: Table): string | undefined {
  const keys = comments.map(keyOf).filter((key) => TRANSLATION.test(key));
  if (keys.length === 0) return undefined;
  return t(
    'The first sentence keeps all of {0}. Move the rest to the second.',
    keys.map((key) => `"# ${key}"`).join(', '),
  );
}

export function splitTable({ comments, rows }: Table, word: number, newId: (old: string) => string): Table[] {
  if (rows.some((row) => spans(row, word - 1) && spans(row, word)))
    refuse(t('A sentence cannot start inside a multiword token.'));

  const at = rows.findIndex(({ id }) => id.split('-')[0] === String(word));
  const parts = [rows.slice(0, at), rows.slice(at)].map(asOwnTree);
  const withText = (part: number) => (comment: string) =>
    keyOf(comment) === 'text' ? withValue(comment, partTexts(valueOf(comment), parts)[part]) : comment;
  const own = comments
    .filter((comment) => ['sent_id', 'source_sent_id', 'text'].includes(keyOf(comment)))
    .map((comment) => (keyOf(comment) === 'sent_id' ? withValue(comment, newId(valueOf(comment))) : comment));
  return [
    { comments: comments.map(withText(0)), rows: parts[0] },
    {
      comments: own.map(withText(1)),
      rows: parts[1].map((row) => renumbered(row, { word: (n) => n - word + 1 })),
    },
  ];
}

function mergedComments(first: Table, second: Table): string[] {
  const find = ({ comments }: Table, key: string): string | undefined =>
    comments.find((comment) => keyOf(comment) === key);
  const textOf = (table: Table): string => valueOf(find(table, 'text') ?? `=${surfaceText(table.rows)}`);
  const text = textOf(first) + (surfaceText(first.rows).endsWith(' ') ? ' ' : '') + textOf(second);
  const added = second.comments.filter((comment) => {
    const key = keyOf(comment);
    const isSingle = key === 'sent_id' || key === 'text' || TRANSLATION.test(key);
    return isSingle ? !find(first, key) : !first.comments.includes(comment);
  });
  return [...first.comments, ...added].map((comment) => {
    const key = keyOf(comment);
    if (key === 'text') return withValue(comment, text);
    if (!TRANSLATION.test(key)) return comment;
    const parts = [first, second].flatMap((table) => find(table, key) ?? []);
    return withValue(comment, parts.map(valueOf).join(' '));
  });
}

/** Joins two sentences. The second root is attached to the first by `parataxis`. */
export function mergeTables(first: Table, second: Table): Table {
  const words = first.rows.filter(isWord).length;
  const emptyBefore = first.rows.filter(({ id }) => id.startsWith(`${words}.`)).length;
  const root = first.rows.find(({ head }) => head === ROOT);
  const added = second.rows
    .map((row) => renumbered(row, { word: (n) => n + words, emptyBefore }))
    .map((row) => (root && row.head === ROOT ? attached(row, root.id, 'parataxis') : row));
  return { comments: mergedComments(first, second), rows: [...first.rows, ...added] };
}
