import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/corpus/edits';
import { detectFormat, formatNamed } from '../../../server/src/corpus/formats';
import type { Token } from '../../../server/src/corpus/token';
import { DocumentAnalysis } from '../../../server/src/ide/document-analysis';
import { fixesAt } from '../../../server/src/ide/fixes';
import type { Model } from '../../../server/src/model/model';
import { hasOwnList } from '../../../server/src/morphology/own-list';
import { NKJP } from '../../../server/src/tagset/builtin';
import { expandDots } from '../../../server/src/tagset/dotted';

export const CURSOR = '‸';
export const never = new AbortController().signal;

const WEIGHTS: Record<string, [string, string, number][]> = {
  Dał: [
    ['dać', 'praet:sg:m1:perf', 0.99],
    ['dać', 'praet:sg:m2:perf', 0.01],
  ],
  kurze: [
    ['kura', 'subst:sg:dat:f', 0.7],
    ['kurzy', 'adj:pl:acc:m3:pos', 0.15],
    ['kurz', 'subst:pl:acc:m3', 0.1],
    ['kura', 'subst:sg:loc:f', 0.046],
    ['kurz', 'subst:pl:nom:m3', 0.003],
    ['kur', 'subst:sg:loc:m2', 0.001],
  ],
  ziarna: [
    ['ziarno', 'subst:sg:gen:n', 0.95],
    ['ziarno', 'subst:pl:acc:n', 0.05],
  ],
  '.': [['.', 'interp', 1]],
};

function weightsOf(form: string) {
  const known = WEIGHTS[form] ?? [[form, 'subst:sg:nom:m3', 1]];
  return known.map(([lemma, tag, weight]) => ({ lemma, tag: NKJP.tag(tag)!, weight }));
}

function predictToken(token: Token) {
  const all = weightsOf(token.form);
  const listed = all.filter(({ lemma, tag }) =>
    token.readings.some((own) => own.lemma === lemma && expandDots(own.tag).includes(tag.text)),
  );
  const candidates = hasOwnList(token, NKJP) && listed.length > 0 ? listed : all;
  const total = candidates.reduce((sum, { weight }) => sum + weight, 0);
  const readings = candidates.map(({ lemma, tag, weight }) => ({ lemma, tag, probability: weight / total }));
  return {
    readings,
    best: readings[0],
    confidence: readings[0].probability,
    unknown: !(token.form in WEIGHTS),
    votes: [
      { tagger: 'crf', tag: readings[0].tag },
      { tagger: 'hmm', tag: readings.at(-1)!.tag },
    ],
  };
}

/** A model with fixed opinions on "Dał kurze ziarna.", which records the forms that it is asked to predict. */
export function tableModel(predicted: string[][] = []) {
  return {
    knows: (form: string) => form in WEIGHTS,
    timesSeen: () => 100,
    tagset: NKJP,
    info: { tagset: 'nkjp', taggers: ['crf', 'hmm'], trainedOn: { files: [], sentences: 1, tokens: 4 } },
    threshold: (precision = 0.99) => precision - 0.09,
    readingsOf: weightsOf,
    predict(tokens: readonly Token[]) {
      predicted.push(tokens.map(({ form }) => form));
      return tokens.map(predictToken);
    },
  } as unknown as Model;
}

/** A corpus in the plain format, from lines in which ` | ` and a leading `- ` stand for tabs. */
export function plain(lines: string) {
  return `${lines.trim().replace(/^ +/gm, '').replace(/^- /gm, '\t').replaceAll(' | ', '\t')}\n\n`;
}

/** Opens a text that may have a cursor mark in it. */
export function open(marked: string, model: Model | null = tableModel()) {
  const text = marked.replace(CURSOR, '');
  const analysis = new DocumentAnalysis(detectFormat(text) ?? formatNamed('plain'), text);
  analysis.useModel(model ?? undefined);
  const offset = Math.max(0, marked.indexOf(CURSOR));
  const fixes = () => fixesAt(analysis, offset);
  return {
    analysis,
    text,
    offset,
    fixes,
    quickFixTitles: () =>
      fixes()
        .filter(({ priority }) => priority !== 'source')
        .map(({ title }) => title),
    /** The text after the fix whose title starts so. */
    async after(title: string) {
      const fix = fixes().find((offered) => offered.title.startsWith(title));
      assert.ok(
        fix,
        `"${title}" is not among: ${fixes()
          .map((offered) => offered.title)
          .join('; ')}`,
      );
      return applyEdits(text, (await fix.change(never)).edits);
    },
  };
}

export function textOf({ corpus }: DocumentAnalysis) {
  return corpus.blocks.map(({ text }) => text).join('');
}

export const UNDECIDED = plain(`
  Dał | newline
  - dać | praet:sg:m1:perf
  - dać | praet:sg:m2:perf
  kurze | space
  - kurz | subst:pl:nom.acc:m3
  - kura | subst:sg:dat:f
  ziarna | space
  - ziarno | subst:pl:acc:n
  - ziarno | subst:sg:gen:n
  . | none
  - . | interp`);

/** Puts the cursor before the first occurrence of a piece of the text. */
export function at(text: string, piece: string) {
  assert.ok(text.includes(piece));
  return text.replace(piece, () => CURSOR + piece);
}

/** The text with these tags marked as chosen. */
export function choosing(text: string, ...tags: string[]) {
  return tags.reduce((result, tag) => result.replace(`\t${tag}\n`, `\t${tag}\tdisamb\n`), text);
}
