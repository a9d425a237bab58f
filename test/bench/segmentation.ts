import { percent } from '../../common/numbers';
import { corpus, disamb, evaluate } from './measure';
import { PAIRS } from './treebanks';

function printScores(name: string, ...options: string[]) {
  const { words, sentences } = evaluate(name, '--from-text', ...options).segmented!;
  const [wordScores, sentenceScores] = [words, sentences].map(
    ({ f1, gold, found, right }) => `${percent(f1)} (${gold - right} missed, ${found - right} wrong)`,
  );
  console.log(`${name}: words ${wordScores}, sentences ${sentenceScores}`);
}

export function benchSegmentation() {
  printScores('nkjp-dev');
  for (const [training, test] of PAIRS) {
    disamb('train', corpus(training), '-o', 'treebank.model');
    printScores(test, '-m', 'treebank.model');
  }
}
