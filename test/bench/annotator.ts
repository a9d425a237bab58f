import { writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { packageVsix } from '../../scripts/build/vsix';
import { scratchFolder } from '../../scripts/support/task';
import { startWorkbench, type Workbench } from '../../scripts/vscode/workbench';
import { CorpusDocument } from '../../server/src/corpus/document';
import { formatNamed } from '../../server/src/corpus/formats';
import type { Sentence } from '../../server/src/corpus/token';
import type { Model } from '../../server/src/model/model';
import { loadModel } from '../../server/src/model/model-file';
import { withReadings } from '../../server/src/service/reanalysis';
import { Desk } from '../lsp/desk';
import { annotatorIn, cursorIn } from '../support/annotator-page';
import { sentencesOf } from './measure';
import { SimulatedAnnotator } from './simulated-annotator';

const FILE_SENTENCES = 60;
/** Of nkjp-dev cut into files, every so many is annotated. */
const STRIDE = Number(process.env.DISAMB_BENCH_STRIDE ?? 10);
/** Nobody reads them here, and sending them would take most of the time. */
const FEW_DIAGNOSTICS = { initializationOptions: { maxDiagnostics: 10 } };
const LARGE_TOKENS = 100_000;
const TIMED_KEYS = 100;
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
      const desk = new Desk(unannotated(gold, model), { load, params: FEW_DIAGNOSTICS });
      const annotator = new SimulatedAnnotator(desk, gold);
      await work(annotator).finally(() => desk.close());
      keys += annotator.keystrokes;
      stops += annotator.stops;
      right += countRight(desk.text, gold);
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

async function timeKeys(workbench: Workbench, key: string) {
  const body = annotatorIn(workbench).locator('body');
  const frame = (await (await body.elementHandle())!.ownerFrame())!;
  if (!(await frame.evaluate('"keyTimes" in window'))) await frame.evaluate(STOPWATCH);
  for (let count = 1; count <= TIMED_KEYS; count++) {
    await workbench.page.keyboard.press(key);
    await workbench.page.waitForTimeout(KEY_GAP_MS);
    while (await frame.evaluate(`keyTimes.length < ${count}`)) await workbench.page.waitForTimeout(50);
  }
  const times = (await frame.evaluate<number[]>('keyTimes.splice(0)')).sort((a, b) => a - b);
  const [median, p95] = [0.5, 0.95].map((share) => times[Math.ceil(share * times.length) - 1].toFixed(0));
  console.log(`  ${key.padEnd(12)} median ${median} ms, p95 ${p95} ms   target 50 ms`);
}

/** Opening and key latency in real VS Code, in a file of 100,000 undecided tokens. */
export async function benchAnnotator() {
  const [model, all] = await Promise.all([loadModel(), sentencesOf('nkjp-train')]);
  let tokens = 0;
  const sentences = all.filter(
    (sentence) => (tokens += sentence.tokens.length) - sentence.tokens.length < LARGE_TOKENS,
  );
  const workspace = scratchFolder();
  const files = {
    'large.conllu': unannotated(sentences, model, 'conllu'),
    'large.xces': unannotated(sentences, model),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(workspace, name), text);
  const settings = { 'workbench.editorAssociations': { 'large.*': 'disamb.annotator' } };
  const vsix = await packageVsix();

  for (const [name, text] of Object.entries(files)) {
    const workbench = await startWorkbench({ workspace, vsix, settings });
    try {
      const file = workbench.page.locator('.explorer-item', { hasText: name });
      await file.waitFor();
      await workbench.page.waitForTimeout(3000);
      console.log(
        `${name}, ${(Buffer.byteLength(text) / 1e6).toFixed(0)} MB. Load ${loadavg()[0].toFixed(1)}.`,
      );
      const start = performance.now();
      await file.dblclick();
      await cursorIn(workbench).waitFor();
      console.log(
        `  opening, with the server's start: ${(performance.now() - start).toFixed(0)} ms   target 1500 ms`,
      );
      await cursorIn(workbench).click();
      for (const key of ['Enter', 'ArrowRight']) await timeKeys(workbench, key);
    } finally {
      await workbench.stop();
    }
  }
}
