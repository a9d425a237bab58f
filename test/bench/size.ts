import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatNamed } from '../../server/src/corpus/formats';
import { cost, disamb, SCRATCH, sentencesOf } from './measure';

const DICTIONARY_LINES = 7_000_000;
const ENDINGS = ['a', 'y', 'ie', 'ę', 'ą', 'o', 'om', 'ami', 'ach', ''];
const CASES = ['nom', 'gen', 'dat', 'acc', 'inst', 'voc', 'dat', 'inst', 'loc', 'gen'];

/** A made-up word list of the size and shape of SGJP's source file. */
export function benchDictionary() {
  const path = join(SCRATCH, 'large.tab');
  writeFileSync(path, '');
  for (let first = 0; first < DICTIONARY_LINES / ENDINGS.length; first += 10_000) {
    const stems = Array.from(
      { length: 10_000 },
      (_, index) =>
        `ż${(first + index).toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)])}k`,
    );
    const lines = stems.flatMap((stem) =>
      ENDINGS.map(
        (ending, at) =>
          `${stem}${ending}\t${stem}a:Sf\tsubst:${at < 6 ? 'sg' : 'pl'}:${CASES[at]}:f\tname\t\n`,
      ),
    );
    appendFileSync(path, lines.join(''));
  }
  writeFileSync(join(SCRATCH, 'word.txt'), 'żabkami');
  console.log(
    `A word list of ${DICTIONARY_LINES} lines: ${cost(disamb('analyse', 'word.txt', '--dictionary', path))}`,
  );
  rmSync(path);
}

/** Copies of nkjp-dev in one XCES file of 2 GB, or of `DISAMB_BENCH_MB` megabytes. */
export async function benchStreaming() {
  const sentences = await sentencesOf('nkjp-dev');
  const writer = formatNamed('xces').writer();
  const copy = () => sentences.map((sentence) => writer.sentence(sentence)).join('');
  const path = join(SCRATCH, 'large.xml');
  writeFileSync(path, copy());
  const again = copy();
  while (statSync(path).size < Number(process.env.DISAMB_BENCH_MB ?? 2048) * 2 ** 20)
    appendFileSync(path, again);
  appendFileSync(path, writer.end());
  console.log(`${Math.round(statSync(path).size / 2 ** 20)} MB of XCES`);
  for (const args of [
    ['convert', '--to', 'conllu'],
    ['check', '--tagset', 'nkjp'],
    ['tag', '--retag', '-m', 'fast.model'],
  ]) {
    console.log(`${args.join(' ')}: ${cost(disamb(...args, path))}`);
  }
  rmSync(path);
}
