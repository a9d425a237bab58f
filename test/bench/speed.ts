import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sentence } from '../../server/src/corpus/token';
import { benchTraining } from './accuracy';
import { cost, disamb, formsOnly, measure, SCRATCH, sentencesOf } from './measure';

/** MBT takes a form, a tab and a tag on each line, and no spaces in a form. */
function writeForMbt(name: string, sentences: readonly Sentence[]) {
  const lines = sentences.flatMap(({ tokens }) => [
    ...tokens.map(({ form, readings }) => `${form.replace(/\s/g, '_')}\t${readings[0].tag}`),
    '<utt>',
  ]);
  writeFileSync(join(SCRATCH, name), `${lines.join('\n')}\n`);
}

export async function benchSpeed() {
  if (!existsSync(join(SCRATCH, 'fast.model'))) benchTraining();
  const training = await sentencesOf('nkjp-train');
  const text = [...training, ...(await sentencesOf('nkjp-dev'))];
  const tokens = text.reduce((count, sentence) => count + sentence.tokens.length, 0);
  writeForMbt('mbt-train', training);
  writeForMbt('mbt-text', text);
  if (!existsSync(join(SCRATCH, 'mbt-train.settings')))
    measure('mbtg', ['-T', 'mbt-train', '-p', 'ddfa', '-P', 'dFapsss']);
  const mbt = measure('mbt', ['-s', 'mbt-train.settings', '-T', 'mbt-text']);
  console.log(`Tagging ${tokens} tokens, whole process\nmbt: ${cost(mbt)}`);

  function tag(label: string, input: string, times: number, ...options: string[]) {
    writeFileSync(join(SCRATCH, 'text'), input.repeat(times));
    const spent = disamb('tag', 'text', ...options);
    const speed = `${Math.round((times * tokens) / spent.seconds)} tokens/s`;
    console.log(
      `${label}: ${cost(spent)}, ${speed}, ${((times * mbt.seconds) / spent.seconds).toFixed(2)} times mbt`,
    );
    return spent.seconds;
  }
  function onOneAndTwo(label: string, input: string, times: number, ...options: string[]) {
    const [one, two] = ['1', '2'].map((jobs) =>
      tag(`${label}, --jobs ${jobs}`, input, times, ...options, '--jobs', jobs),
    );
    console.log(`Two threads are ${(one / two).toFixed(2)} times as fast as one.`);
  }
  const conllu = formsOnly('conllu', text);
  onOneAndTwo('fast, CoNLL-U', conllu, 1, '-m', 'fast.model');
  // Only words are ever cached, never sentences, so the copies are all tagged.
  onOneAndTwo('fast, CoNLL-U, ten times the text', conllu, 10, '-m', 'fast.model');
  tag(
    'fast, XCES with every candidate written out',
    formsOnly('xces', text),
    1,
    '-m',
    'fast.model',
    '--jobs',
    '1',
  );
  onOneAndTwo('starter, CoNLL-U', conllu, 1);
  writeFileSync(join(SCRATCH, 'text'), formsOnly('conllu', text.slice(0, Math.round(text.length / 10))));
  console.log(`starter, a tenth of the sentences, --jobs 1: ${cost(disamb('tag', 'text', '--jobs', '1'))}`);
}

const STARTS = 9;

/** The median time to tag one sentence with the starter, beside that of Node doing nothing. */
export async function benchStart() {
  writeFileSync(join(SCRATCH, 'text'), formsOnly('conllu', (await sentencesOf('nkjp-dev')).slice(0, 1)));
  const median = (run: () => { seconds: number }) => {
    const times = Array.from({ length: STARTS }, () => run().seconds).sort((a, b) => a - b);
    return times[STARTS >> 1].toFixed(2);
  };
  console.log(`Start to first result: ${median(() => disamb('tag', 'text'))} s`);
  console.log(`Node alone: ${median(() => measure(process.execPath, ['-e', '0']))} s`);
}
