import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { percent } from '../../common/numbers';
import { seededRandom, shuffled } from '../../server/src/learners/random';
import type { AuditFinding } from '../../server/src/lsp/messages';
import type { AccuracyReport } from '../../server/src/metrics/accuracy-report';
import { namedScores } from '../../server/src/reports/evaluation/wording';
import { corpus, cost, disamb, evaluate, SCRATCH } from './measure';

export const PAIRS = [
  ...['hu_szeged', 'sme_giella', 'tr_imst'].map((name) => [`ud/${name}-ud-train`, `ud/${name}-ud-test`]),
  ['sl_ssj-ud-dev', 'sl_ssj-ud-test'],
];
const [UPOS, FEATS] = [3, 5];
const PLANTED_SHARE = 0.01;
const SEED = 1;

const scoresOf = ({ columns }: AccuracyReport) =>
  namedScores(columns!)
    .map(([name, share]) => `${name} ${percent(share)}`)
    .join(', ');
const printed = () => JSON.parse(readFileSync(join(SCRATCH, 'stdout'), 'utf8')) as AuditFinding[];
const isWord = ([id]: string[]) => /^\d+$/.test(id);

/** [line][column] */
const linesOf = (name: string) =>
  String(gunzipSync(readFileSync(corpus(name))))
    .split('\n')
    .map((line) => line.split('\t'));

function write(name: string, lines: string[][]) {
  writeFileSync(join(SCRATCH, name), lines.map((fields) => fields.join('\t')).join('\n'));
}

export function benchTreebanks() {
  for (const [training, test] of PAIRS) {
    const spent = disamb('train', corpus(training), '-o', 'treebank.model');
    console.log(`${test}: ${scoresOf(evaluate(test, '-m', 'treebank.model'))}; training ${cost(spent)}`);
  }
}

export function benchColumns() {
  const blanked = (fields: string[]) => (isWord(fields) ? fields.with(UPOS, '_').with(FEATS, '_') : fields);
  write('blanked.conllu', linesOf('pl_pud-ud-test').map(blanked));
  disamb('tag', 'blanked.conllu', '--ud', '-o', 'filled.conllu');
  const [gold, filled] = [
    linesOf('pl_pud-ud-test').filter(isWord),
    readFileSync(join(SCRATCH, 'filled.conllu'), 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
      .filter(isWord),
  ];
  const same = gold.filter((fields, at) => fields[FEATS] === filled[at][FEATS]).length;
  const scores = scoresOf(evaluate('pl_pud-ud-test', '--predicted', 'filled.conllu'));
  console.log(`pl_pud-ud-test from lemma and XPOS: ${scores}; all of FEATS ${percent(same / gold.length)}`);

  for (const name of ['pl_pdb-ud-dev', 'pl_pud-ud-test', ...PAIRS.flat()]) {
    disamb('check', corpus(name), '--json');
    const found = printed().filter(({ code }) => code === 'inconsistent-columns');
    console.log(
      `${name}: ${found.length} inconsistent-columns in ${linesOf(name).filter(isWord).length} words`,
    );
  }
}

/** Gives a word the UPOS, or the value of one feature, of a word drawn from the treebank. Returns the lines changed. */
function plantInColumns(lines: string[][]) {
  const random = seededRandom(SEED);
  const draw = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const words = lines.filter(isWord);
  const features = words.flatMap((fields) => fields[FEATS].split('|'));
  const planted = new Set<number>();
  for (const at of shuffled([...lines.keys()], random)) {
    if (planted.size >= PLANTED_SHARE * words.length) break;
    const fields = lines[at];
    if (!isWord(fields)) continue;
    const column = planted.size % 2 === 0 ? UPOS : FEATS;
    const own = draw(fields[column].split('|'));
    const rivals =
      column === UPOS
        ? words.map((other) => other[UPOS])
        : features.filter((other) => other.split('=')[0] === own.split('=')[0]);
    const wrong = draw(rivals.filter((other) => other !== own)) as string | undefined;
    if (!wrong) continue;
    fields[column] = fields[column]
      .split('|')
      .map((one) => (one === own ? wrong : one))
      .join('|');
    planted.add(at + 1);
  }
  return planted;
}

export function benchColumnAudit() {
  for (const name of ['pl_pdb-ud-dev', 'sl_ssj-ud-dev']) {
    const lines = linesOf(name);
    const planted = plantInColumns(lines);
    write('planted.conllu', lines);
    const run = disamb('audit', 'planted.conllu', '--json', '--limit', String(2 * planted.size));
    const hits = (top: number) =>
      new Set(
        printed()
          .slice(0, top)
          .flatMap(({ line }) => (planted.has(line) ? line : [])),
      ).size;
    const { size } = planted;
    console.log(
      `${name}: of ${size} planted, ${hits(size)} in the top ${size} and ${hits(2 * size)} in the top ${2 * size}; ${cost(run)}`,
    );
  }
}
