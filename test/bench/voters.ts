import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { percent } from '../../common/numbers';
import { PackedTable } from '../../server/src/base/packed-table';
import type { EvaluationReport } from '../../server/src/metrics/report';
import { unpack } from '../../server/src/model/container';
import type { ModelData } from '../../server/src/model/model-data';
import { Analyser } from '../../server/src/morphology/analyser';
import { firstWordIndex } from '../../server/src/morphology/spelling';
import { taggerNamed } from '../../server/src/taggers';
import { NKJP } from '../../server/src/tagset/builtin';
import { voterNamed } from '../../server/src/voters';
import { Ensemble, SINGLE_MEMBER } from '../../server/src/voters/ensemble';
import { corpus, cost, disamb, evaluate, SCRATCH, sentencesOf } from './measure';

const SIX = join(__dirname, 'six-baselines.json');

function train(model: string, ...flags: string[]) {
  const run = disamb('train', corpus('nkjp-train'), '-o', model, '--config', SIX, ...flags);
  console.log(`Training ${model}: ${cost(run)}`);
  return evaluate('nkjp-dev', '-m', model) as EvaluationReport;
}

function printEnsemble({ ensemble, calibration }: EvaluationReport) {
  const { members, voters, theoreticalLimit, schemes } = ensemble!;
  for (const { name, categories } of members) {
    const cells = Object.entries(categories).map(([category, one]) => `${category} ${percent(one.accuracy)}`);
    console.log(`${name}: ${cells.join(', ')}`);
  }
  for (const { name, categories, errorReduction, significance, incidents } of voters) {
    const figures = [percent(categories.all!.accuracy), percent(errorReduction), significance?.pValue];
    console.log(`${name}: ${figures.join(', ')}`, JSON.stringify(incidents));
  }
  console.log(`Limit ${percent(theoreticalLimit)}, calibration error ${calibration!.expectedError}`, schemes);
}

/** A voter that has just been loaded, on scores for text that neither it nor the members have seen. */
async function timeVoting(model: string) {
  const { info, morphology, taggers, voter, tuning } = unpack(
    readFileSync(join(SCRATCH, model)),
    model,
  ) as ModelData;
  const analyser = new Analyser(NKJP, () => [], {
    lexicon: new PackedTable(morphology.lexicon),
    lemmaCounts: new PackedTable(morphology.lemmaCounts),
    guesser: new PackedTable(morphology.guesser),
  });
  const members = info.taggers.map((name, index) => taggerNamed(name).load(taggers[index], NKJP));
  const ensemble = new Ensemble(members, SINGLE_MEMBER);
  const sentences = [...(await sentencesOf('nkjp-dev')), ...(await sentencesOf('pl_pud-ud-test'))];
  const polled = sentences.flatMap(({ tokens }) => {
    const words = tokens.map(({ form }, index) => analyser.word(form, index === firstWordIndex(tokens)));
    return ensemble
      .scoreMembers(words, (member) => member.score(words))
      .map((memberScores, index) => ({ memberScores, word: words[index] }));
  });
  const start = performance.now();
  const vote = voterNamed(info.voter!).load(voter, { tagset: NKJP, seed: info.seed, table: tuning! });
  for (const { memberScores, word } of polled) vote(memberScores, word);
  const speed = Math.round((1000 * polled.length) / (performance.now() - start));
  console.log(`${info.voter} votes on ${polled.length} tokens at ${speed} a second.`);
}

/** The six baselines under every voter. `DISAMB_MEMBER_CACHE` keeps their outputs from an earlier run. */
export async function benchVoters() {
  if (!process.env.DISAMB_MEMBER_CACHE) {
    process.env.DISAMB_MEMBER_CACHE = join(SCRATCH, 'members');
    rmSync(process.env.DISAMB_MEMBER_CACHE, { recursive: true, force: true });
  }
  printEnsemble(train('six.model'));
  await timeVoting('six.model');
  train('another-voter.model', '--voter', 'tag-pair');
  printEnsemble(train('best-four.model', '--best', '4'));
  // These are about as far apart as the paper's best four.
  printEnsemble(train('weaker-four.model', '--taggers', 'hmm,brill,memory,tree'));
}
