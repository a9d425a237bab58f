import assert from 'node:assert/strict';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import { formatForHead } from '../../../server/src/corpus/formats';
import {
  mergeSentences,
  mergeTokens,
  splitSentence,
  splitToken,
  type Target,
} from '../../../server/src/corpus/resegment';

export const readingsOf = (form: string) => [{ lemma: form.toLowerCase(), tag: 'xxx' }];

export function sentencesOf({ blocks }: CorpusDocument) {
  return blocks.flatMap(({ sentence }) => sentence ?? []);
}

/** Each method gives the text after an edit at the first token with a form, and checks that it parses clean. */
export function editing(name: string, text: string, relations?: string) {
  const format = formatForHead(name, text);
  const corpus = new CorpusDocument(format, text);
  const at = (form: string): Target => {
    const indices = corpus.blocks.map(
      ({ sentence }) => sentence?.tokens.findIndex((one) => one.form === form) ?? -1,
    );
    const block = indices.findIndex((index) => index >= 0);
    return { corpus, block, token: indices[block], companions: () => relations };
  };
  const after = (edits: ReturnType<typeof splitSentence>) => {
    const result = applyEdits(text, edits);
    const parsed = new CorpusDocument(format, result);
    assert.deepEqual(
      [...parsed.blocks.flatMap(({ problems }) => problems), ...parsed.structureProblems()],
      [],
    );
    return result;
  };
  return {
    splitToken: (form: string, offset: number) => after(splitToken(at(form), offset, readingsOf)),
    mergeTokens: (form: string) => after(mergeTokens(at(form), readingsOf)),
    splitSentence: (form: string) => after(splitSentence(at(form))),
    mergeSentences: (form: string) => after(mergeSentences(at(form))),
  };
}

/** Lines in which a space stands for a tab and `·` for an empty field. Comments stay as they are. */
export function tabbed(...lines: string[]) {
  return lines
    .map((line) => `${line.startsWith('#') ? line : line.replaceAll(' ', '\t').replaceAll('·', '')}\n`)
    .join('');
}
