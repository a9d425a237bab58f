import { t } from '@vscode/l10n';
import type { TextEdit } from '../block';
import type { LemmaAndTag } from '../choice';
import type { CorpusDocument } from '../document';
import type { Companions, Resegmenter, Site } from '../format';
import type { Token } from '../token';
import { refuse } from './resegmenter';
import { verifiedEdits } from './verify';

/**
 * Splitting and merging tokens and sentences. Each function returns edits in the offsets of the document,
 * or throws an InputError that says why the change cannot be made safely.
 */

export interface Target {
  readonly corpus: CorpusDocument;
  /** The index of a block in the document, and of a token in its sentence. */
  readonly block: number;
  readonly token: number;
  readonly companions?: Companions;
}

export type ReadingsOf = (form: string) => readonly LemmaAndTag[];

const GRAPHEMES = new Intl.Segmenter();

function resegmenterOf({ corpus: { format } }: Target): Resegmenter {
  return format.resegmenter ?? refuse(t('Convert the file first: {0} cannot be edited.', format.title));
}

function siteOf({ corpus, block: at, token: index, companions = () => undefined }: Target): Site {
  const block = corpus.blocks[at];
  if (block.broken) refuse(t('The sentence has a syntax error. Fix that first.'));
  const tokens = block.sentence?.tokens ?? [];
  const token = tokens[index] ?? refuse(t('There is no token here.'));
  return { corpus, companions, block, base: corpus.startOf(at), tokens, index, token };
}

function freshToken(form: string, spaceBefore: boolean, readingsOf: ReadingsOf): Token {
  const readings = readingsOf(form).map(({ lemma, tag }) => ({ lemma, tag, chosen: false }));
  return { form, spaceBefore, readings };
}

function spliced({ tokens, index }: Site, count: number, ...fresh: Token[]): Token[] {
  return [...tokens.slice(0, index), ...fresh, ...tokens.slice(index + count)];
}

/** The two forms that a cut at this offset gives. Undefined at either end, and inside a character. */
export function partsOf(form: string, offset: number): [string, string] | undefined {
  const parts: [string, string] = [form.slice(0, offset).trimEnd(), form.slice(offset).trimStart()];
  return parts.includes('') || GRAPHEMES.segment(form).containing(offset)?.index !== offset
    ? undefined
    : parts;
}

/** The form that `mergeTokens` would make. A space between the two tokens becomes part of it. */
export function mergedForm(target: Target): string {
  const site = siteOf(target);
  const next =
    site.tokens[site.index + 1] ?? refuse(t('The token ends its sentence. Merge the sentences first.'));
  return (
    resegmenterOf(target).mergedForm?.(site, next) ??
    site.token.form + (next.spaceBefore ? ' ' : '') + next.form
  );
}

/** `offset` counts UTF-16 units of the form. */
export function splitToken(target: Target, offset: number, readingsOf: ReadingsOf): TextEdit[] {
  const site = siteOf(target);
  const { form, spaceBefore } = site.token;
  const [left, right] = partsOf(form, offset) ?? refuse(t('A token is split between two of its characters.'));
  const first = freshToken(left, spaceBefore, readingsOf);
  const second = freshToken(right, left + right !== form, readingsOf);
  const edits = resegmenterOf(target).splitToken(site, first, second);
  return verifiedEdits([site], edits, [spliced(site, 1, first, second)]);
}

/** Merges the token with the one after it. */
export function mergeTokens(target: Target, readingsOf: ReadingsOf): TextEdit[] {
  const site = siteOf(target);
  const merged = freshToken(mergedForm(target), site.token.spaceBefore, readingsOf);
  const next = site.tokens[site.index + 1];
  return verifiedEdits([site], resegmenterOf(target).mergeTokens(site, next, merged), [
    spliced(site, 2, merged),
  ]);
}

/** Starts a new sentence at the token. */
export function splitSentence(target: Target): TextEdit[] {
  const site = siteOf(target);
  if (site.index === 0) refuse(t('The token starts a sentence already.'));
  const sentences = [site.tokens.slice(0, site.index), site.tokens.slice(site.index)];
  return verifiedEdits([site], resegmenterOf(target).splitSentence(site), sentences);
}

/** What to tell the user after `splitSentence`, if anything. */
export function noteOnSplit(target: Target): string | undefined {
  return resegmenterOf(target).noteOnSplit?.(siteOf(target));
}

/** Merges the token's sentence with the one after it. */
export function mergeSentences(target: Target): TextEdit[] {
  const { corpus, block } = target;
  const next = corpus.blocks.findIndex(({ sentence, broken }, at) => at > block && (sentence || broken));
  if (next < 0) refuse(t('This is the last sentence.'));
  if (next > block + 1) refuse(t('Something other than a sentence stands between the two.'));
  const first = siteOf({ ...target, token: siteOf(target).tokens.length - 1 });
  const second = siteOf({ ...target, block: next, token: 0 });
  const edits = resegmenterOf(target).mergeSentences(first, second);
  return verifiedEdits([first, second], edits, [[...first.tokens, ...second.tokens]]);
}
