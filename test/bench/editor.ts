import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Range, type InlayHint, type Position } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { withDeadline } from '../../scripts/support/deadline';
import { bundlePath } from '../../server/src/base/resources';
import { addReadings, clearChoice, unchanged } from '../../server/src/corpus/choice';
import { formatNamed } from '../../server/src/corpus/formats';
import { openCorpus } from '../../server/src/corpus/source';
import type { Sentence } from '../../server/src/corpus/token';
import { loadModel } from '../../server/src/model/model-file';
import { Editor } from '../lsp/editor';
import { needsShared, sharedPath } from '../support/shared';

const TOKENS = 50_000;
const SAMPLES = 100;
const SCREEN_LINES = 150;
const TARGETS_MS = {
  'first suggestions': 1500,
  'hover p95': 20,
  'quick fix p95': 20,
  'diagnostics p95': 100,
};

/** Of nkjp-train, as many as hold so many tokens. */
export async function firstSentences(wanted: number) {
  const sentences: Sentence[] = [];
  let tokens = 0;
  for await (const batch of (await openCorpus(sharedPath('corpora', 'nkjp-train.xml.gz'))).blocks()) {
    for (const { block } of batch) {
      if (!block.sentence) continue;
      sentences.push(block.sentence);
      if ((tokens += block.sentence.tokens.length) >= wanted) return sentences;
    }
  }
  return sentences;
}

/** The same text as an analyser leaves it, and as an annotator does. Both have full reading lists. */
async function corpora() {
  const [model, sentences] = await Promise.all([loadModel(), firstSentences(TOKENS)]);
  const write = (decided: boolean) => {
    const writer = formatNamed('xces').writer();
    const texts = sentences.map((sentence) => {
      const tokens = sentence.tokens.map((token) => {
        const candidates = model.readingsOf(token.form).map(({ lemma, tag }) => ({ lemma, tag: tag.text }));
        const readings = addReadings(unchanged(token.readings), candidates);
        return { ...token, readings: decided ? readings : clearChoice(readings) };
      });
      return writer.sentence({ ...sentence, tokens });
    });
    return texts.join('') + writer.end();
  };
  return { undecided: write(false), decided: write(true) };
}

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function percentile95(positions: readonly Position[], work: (position: Position) => Promise<number>) {
  const times: number[] = [];
  for (const position of positions) times.push(await work(position));
  return times.sort((a, b) => a - b)[Math.ceil(0.95 * times.length) - 1];
}

/** Places all over the file, in an order that jumps about, so that the model has seldom been there first. */
function scattered(editor: Editor, shift: number) {
  const forms = [...editor.document.getText().matchAll(/<orth>/g)];
  return Array.from({ length: SAMPLES }, (_, index) =>
    editor.document.positionAt(forms[(shift + index * 7919) % forms.length].index + '<orth>'.length),
  );
}

async function measure(text: string): Promise<Record<keyof typeof TARGETS_MS, number>> {
  const started = performance.now();
  const server = spawn(process.execPath, [bundlePath('server.js'), '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const editor = new Editor(server.stdout, server.stdin);
  try {
    // With no capabilities, every quick fix comes with its edit, which is the slower way.
    await editor.initialize();
    await editor.open(text, 'file:///bench/corpus.xml', 'xml');
    const [hints, hover] = await Promise.all([
      editor.ask<InlayHint[]>('textDocument/inlayHint', { range: Range.create(0, 0, SCREEN_LINES, 0) }),
      editor.hover({ line: text.slice(0, text.indexOf('<orth>')).split('\n').length - 1, character: 6 }),
    ]);
    const first = performance.now() - started;
    if (!hover?.includes('%') || (hints.length === 0 && !text.includes('disamb="1"')))
      throw new Error('The server made no suggestion.');

    const [hovered, fixed, edited] = [1, 101, 201].map((shift) => scattered(editor, shift));
    // Choosing moves no line, and editing our own copy of the text would take longer than the server does.
    editor.document = TextDocument.create(editor.document.uri, 'xml', 1, '');
    return {
      'first suggestions': first,
      'hover p95': await percentile95(hovered, (position) => timed(() => editor.hover(position))),
      'quick fix p95': await percentile95(fixed, (position) => timed(() => editor.actions(position))),
      'diagnostics p95': await percentile95(edited, async ({ line }) => {
        const version = editor.document.version + 1;
        const action = (await editor.actions({ line, character: 6 })).find(({ title }) =>
          /^(Choose|Clear)/.test(title),
        );
        const published = editor.next('textDocument/publishDiagnostics', (next) => next.version === version);
        return timed(() => Promise.all([editor.apply(action!.edit!), published]));
      }),
    };
  } finally {
    editor.connection.dispose();
    server.kill();
    await withDeadline('the server to end', once(server, 'exit'));
  }
}

/** The latency of the built server, from its start, on 50,000 tokens of XCES while the model goes through them. */
export async function benchEditor() {
  if (needsShared.skip) return console.log(`Editor latency skipped: ${needsShared.skip}.`);
  for (const [state, text] of Object.entries(await corpora())) {
    console.log(
      `Editor, ${TOKENS.toLocaleString('en')} ${state} tokens of XCES (${(Buffer.byteLength(text) / 1e6).toFixed(0)} MB)`,
    );
    const times = await measure(text);
    for (const name of Object.keys(TARGETS_MS) as (keyof typeof TARGETS_MS)[]) {
      console.log(
        `  ${name.padEnd(18)} ${times[name].toFixed(1).padStart(7)} ms   target ${TARGETS_MS[name]} ms`,
      );
    }
  }
}
