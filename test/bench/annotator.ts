import { rmSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { packageVsix } from '../../scripts/build/vsix';
import { scratchFolder } from '../../scripts/support/task';
import { startWorkbench, type Workbench } from '../../scripts/vscode/workbench';
import { CorpusDocument } from '../../server/src/corpus/document';
import { formatNamed } from '../../server/src/corpus/formats';
import type { Sentence } from '../../server/src/corpus/token';
import type { Model } from '../../server/src/model/model';
import { loadModel } from '../../server/src/model/model-file';
import { withReadings } from '../../server/src/model/reading-lists';
import { FakeVsCode } from '../lsp/fake-vscode';
import { annotatorIn, cursorIn } from '../support/annotator-page';
import { firstSentences } from './editor';
import { sentencesOf } from './measure';
import { SimulatedAnnotator } from './simulated-annotator';

const FILE_SENTENCES = 60;
/** Of nkjp-dev cut into files, every so many is annotated. */
const STRIDE = Number(process.env.DISAMB_BENCH_STRIDE ?? 10);
/** Nobody reads them here, and sending them would take most of the time. */
const FEW_DIAGNOSTICS = { initializationOptions: { maxDiagnostics: 10 } };
const LARGE_TOKENS = 100_000;
const TIMED_KEYS = { Enter: 60, ArrowRight: 20 };
/** Keys that are slow, or show nothing, must not keep the benchmark from ending. */
const MOST_TYPING_MS = 20_000;
/** A brisk annotator: four decisions a second. */
const KEY_GAP_MS = 250;

/** The text with the readings that the model has for its forms, in alphabetical order, and nothing of the gold. */
function unannotated(sentences: readonly Sentence[], model: Model, format = 'xces') {
  const writer = formatNamed(format).writer();
  const texts = sentences.map((sentence) => {
    const bare = { ...sentence, tokens: sentence.tokens.map((token) => ({ ...token, readings: [] })) };
    const tokens = withReadings(bare, model).tokens.map((token) => ({
      ...token,
      readings: token.readings.toSorted((a, b) => a.tag.localeCompare(b.tag, 'en')),
    }));
    return writer.sentence({ ...sentence, tokens });
  });
  return texts.join('') + writer.end();
}

const WAYS: Record<string, (annotator: SimulatedAnnotator) => Promise<void>> = {
  'doubtful, in text order': (annotator) => annotator.doubtsOnly('doubtful'),
  'least certain first': (annotator) => annotator.doubtsOnly('least-certain'),
  'the same, then review': (annotator) =>
    annotator.doubtsOnly('least-certain').then(() => annotator.review()),
  'the same, with Shift+Enter': (annotator) => annotator.sentenceBySentence(),
  'every undecided token': (annotator) => annotator.tokenByToken(),
  'unranked lists': (annotator) => annotator.tokenByToken(),
};

function countRight(text: string, gold: readonly Sentence[]) {
  const { blocks } = new CorpusDocument(formatNamed('xces'), text);
  const isRight = gold.flatMap(({ tokens }, sentence) =>
    tokens.map(({ readings }, token) => {
      const choice = blocks[sentence].sentence!.tokens[token].readings.find(({ chosen }) => chosen);
      return readings.some(({ tag, chosen }) => chosen && tag === choice?.tag);
    }),
  );
  return isRight.filter(Boolean).length;
}

/** Plays an annotator who knows the gold tags, through the editor's own controller and the real server. */
export async function benchKeystrokes() {
  const [model, sentences] = await Promise.all([loadModel(), sentencesOf('nkjp-dev')]);
  const files: Sentence[][] = [];
  for (let start = 0; start < sentences.length; start += STRIDE * FILE_SENTENCES)
    files.push(sentences.slice(start, start + FILE_SENTENCES));
  const tokens = files.flat().reduce((sum, sentence) => sum + sentence.tokens.length, 0);
  console.log(
    `${tokens} tokens of nkjp-dev in ${files.length} files, the starter model. Shift counts as a key.`,
  );
  console.log('Target: at most 0.35 keys a token at 99% of tags right.');

  for (const [name, work] of Object.entries(WAYS)) {
    const load = () =>
      name === 'unranked lists' ? Promise.reject(new Error('No model.')) : Promise.resolve(model);
    let [keys, stops, right] = [0, 0, 0];
    for (const gold of files) {
      const vscode = new FakeVsCode(unannotated(gold, model), { load, params: FEW_DIAGNOSTICS });
      const annotator = new SimulatedAnnotator(vscode, gold);
      await work(annotator).finally(() => vscode.close());
      keys += annotator.keystrokes;
      stops += annotator.stops;
      right += countRight(vscode.text, gold);
    }
    const [perToken, stopped, accuracy] = [keys, 100 * stops, 100 * right].map((count) => count / tokens);
    console.log(
      `  ${name.padEnd(28)} ${perToken.toFixed(3)} keys a token, stops at ${stopped.toFixed(1)}%, ${accuracy.toFixed(2)}% right`,
    );
  }
}

/** Runs in the page. For each key, the time until the frame after the cursor has moved. */
const STOPWATCH = `(() => {
  const place = () => {
    const token = document.querySelector('.token[aria-current=true]');
    return token && [token.closest('[role=group]').ariaLabel, [...token.parentNode.children].indexOf(token)].join();
  };
  let pressed, last = place();
  window.keyTimes = [];
  const stop = Event.prototype.stopImmediatePropagation;
  Event.prototype.stopImmediatePropagation = function () { pressed ??= this.timeStamp; stop.call(this); };
  new MutationObserver(() => {
    if (pressed === undefined || place() === last) return;
    const start = pressed;
    [pressed, last] = [undefined, place()];
    requestAnimationFrame(() => setTimeout(() => keyTimes.push(performance.now() - start)));
  }).observe(document.body, { subtree: true, childList: true, attributes: true });
})()`;

async function timeKeys(workbench: Workbench, key: string, wanted: number) {
  const { page } = workbench;
  const body = annotatorIn(workbench).locator('body');
  const frame = (await (await body.elementHandle())!.ownerFrame())!;
  if (!(await frame.evaluate('"keyTimes" in window'))) await frame.evaluate(STOPWATCH);
  const deadline = performance.now() + MOST_TYPING_MS;
  for (let count = 1; count <= wanted && performance.now() < deadline; count++) {
    await page.keyboard.press(key);
    await page.waitForTimeout(KEY_GAP_MS);
    while (performance.now() < deadline && (await frame.evaluate(`keyTimes.length < ${count}`)))
      await page.waitForTimeout(50);
  }
  const times = (await frame.evaluate<number[]>('keyTimes.splice(0)')).sort((a, b) => a - b);
  const [median, p95] = [0.5, 0.95].map((share) => times[Math.ceil(share * times.length) - 1]?.toFixed(0));
  console.log(
    `  ${key}, ${times.length} of ${wanted} keys: median ${median} ms, p95 ${p95} ms   target 50 ms`,
  );
}

/** From the click in the explorer until `shown` is. */
async function timeOpening({ page }: Workbench, name: string, shown: Locator) {
  const file = page.locator('.explorer-item').getByText(name, { exact: true });
  await file.waitFor();
  const start = performance.now();
  await file.click();
  await shown.waitFor();
  return `${(performance.now() - start).toFixed(0)} ms`;
}

async function closeEditor({ page, runCommand }: Workbench) {
  await runCommand('View: Revert and Close Editor');
  await page.locator('.tabs-container .tab').waitFor({ state: 'detached' });
}

/** Opening and key latency in real VS Code, in files of 100,000 undecided tokens. */
export async function benchAnnotator() {
  const [model, sentences] = await Promise.all([loadModel(), firstSentences(LARGE_TOKENS)]);
  const [conllu, xces] = ['conllu', 'xces'].map((format) => unannotated(sentences, model, format));
  const workspace = scratchFolder();
  // Disamb takes no notice of an editor for an .ini file, which so shows what VS Code takes by itself.
  const files = {
    'cold.conllu': conllu,
    'warm.conllu': conllu,
    'warm.xces': xces,
    'conllu.ini': conllu,
    'xces.ini': xces,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(workspace, name), text);
  const settings = {
    'workbench.editorAssociations': { 'cold.*': 'disamb.annotator', 'warm.*': 'disamb.annotator' },
    'workbench.editorLargeFileConfirmation': 1024,
  };
  const workbench = await startWorkbench({ workspace, vsix: await packageVsix(), settings });
  try {
    await workbench.page.waitForTimeout(3000);
    console.log('Cold: the first webview, and the start of the server. Warm: a later file.');
    for (const [format, text] of Object.entries({ conllu, xces })) {
      console.log(
        `${format}, ${(Buffer.byteLength(text) / 1e6).toFixed(0)} MB. Load ${loadavg()[0].toFixed(1)}.`,
      );
      const line = workbench.page.locator(`.monaco-editor[data-uri$="${format}.ini"] .view-line`).first();
      console.log(`  VS Code alone, as text: ${await timeOpening(workbench, `${format}.ini`, line)}`);
      for (const state of ['cold', 'warm'].filter((state) => `${state}.${format}` in files)) {
        await closeEditor(workbench);
        const time = await timeOpening(workbench, `${state}.${format}`, cursorIn(workbench));
        console.log(`  ${state} opening: ${time}   target 1500 ms`);
      }
      // Or the index of forms might read it while keys are being timed.
      rmSync(join(workbench.workspace, `${format}.ini`));
      await cursorIn(workbench).click();
      for (const [key, count] of Object.entries(TIMED_KEYS)) await timeKeys(workbench, key, count);
      if (format === 'conllu') await closeEditor(workbench);
    }
  } finally {
    await workbench.stop();
  }
}
