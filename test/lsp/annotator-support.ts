import type { TestContext } from 'node:test';
import type { State } from '../../client/webview/annotator/state';
import { CorpusDocument } from '../../server/src/corpus/document';
import { detectFormat, formatNamed } from '../../server/src/corpus/formats';
import { tableModel } from '../unit/ide/support';
import { FakeVsCode, type FakeOptions } from './fake-vscode';

export const SENTENCE = 'Dał kurze ziarna .';

/** Sentences of forms between spaces. A form followed by `=N` has its Nth reading chosen, counted from 1. */
export function corpusOf(sentences: readonly string[], format = 'xces') {
  const writer = formatNamed(format).writer();
  const texts = sentences.map((sentence) => {
    const tokens = sentence.split(' ').map((word) => {
      const [form, choice] = word.split('=');
      const readings = tableModel()
        .readingsOf(form)
        .map(({ lemma, tag }, index) => ({ lemma, tag: tag.text, chosen: index + 1 === Number(choice) }));
      return { form, spaceBefore: true, readings };
    });
    return writer.sentence({ tokens, startsParagraph: false });
  });
  return texts.join('') + writer.end();
}

export function fakeVsCode(t: TestContext, text: string, options: Partial<FakeOptions> = {}) {
  const vscode = new FakeVsCode(text, { load: async () => tableModel(), ...options });
  t.after(() => vscode.close());
  return vscode;
}

/** For each token, its chosen readings, or its form if it has none. */
export function choicesIn(text: string) {
  return new CorpusDocument(detectFormat(text)!, text).blocks
    .flatMap(({ sentence }) => sentence?.tokens ?? [])
    .map(({ form, readings }) => {
      const chosen = readings.filter((reading) => reading.chosen);
      return chosen.map(({ lemma, tag }) => `${lemma} ${tag}`).join(' + ') || form;
    });
}

export function cursorOf({ current }: State) {
  return `${current?.address.sentence}:${current?.detail.form}`;
}
