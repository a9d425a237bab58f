import { t } from '@vscode/l10n';
import type { TextEdit } from '../block';
import { CorpusDocument } from '../document';
import { applyEdits, movedBy } from '../edits';
import type { CorpusView, Format, Site } from '../format';
import type { Token } from '../token';
import { refuse } from './resegmenter';

type Sentences = readonly (readonly Token[])[];

function formsAndChoices(sentences: Sentences, { choosesBySurvival: isStream }: Format): string {
  // In a stream, the only reading of a new token counts as chosen.
  const chosenOf = ({ readings }: Token): string[][] =>
    readings
      .filter(({ chosen }) => chosen || (isStream && readings.length === 1))
      .map(({ lemma, tag }) => [lemma, tag]);
  return JSON.stringify(sentences.map((tokens) => tokens.map((token) => [token.form, chosenOf(token)])));
}

/** Drops the start of an edit that would rewrite the same text, so that an editor's cursor stays put. */
function withoutCommonStart(corpus: CorpusView, { start, end, text }: TextEdit): TextEdit {
  const index = corpus.blockIndexAt(start);
  const old = corpus.blocks[index].text.slice(start - corpus.startOf(index));
  let same = 0;
  while (start + same < end && same < old.length && old[same] === text[same]) same++;
  // An editor has no position inside a CRLF or a surrogate pair.
  if (/[\r\uD800-\uDBFF]/.test(text.charAt(same - 1))) same--;
  return { start: start + same, end, text: text.slice(same) };
}

/**
 * Reads the sites' blocks as the edits would leave them, and refuses unless they hold the expected sentences.
 * How choices are marked is inferred from each sentence alone, so moving a boundary could change what marks mean.
 */
export function verifiedEdits(
  sites: readonly Site[],
  edits: readonly TextEdit[],
  expected: Sentences,
): TextEdit[] {
  const [{ corpus, base }] = sites;
  const text = sites.map(({ block }) => block.text).join('');
  const local = movedBy(edits, -base).filter(({ start, end }) => start >= 0 && end <= text.length);
  const { blocks } = new CorpusDocument(corpus.format, applyEdits(text, local));
  const found = blocks.flatMap(({ sentence }) => (sentence ? [sentence.tokens] : []));
  if (
    blocks.some(({ broken }) => broken) ||
    formsAndChoices(found, corpus.format) !== formsAndChoices(expected, corpus.format)
  )
    refuse(t('As this file is written, the edit would also change other tokens or their choices.'));
  return edits.map((edit) => withoutCommonStart(corpus, edit));
}
