import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { percent } from '../../common/numbers';
import { formatNamed } from '../../server/src/corpus/formats';
import type { Sentence, Token } from '../../server/src/corpus/token';
import type { Model } from '../../server/src/model/model';
import { loadModel } from '../../server/src/model/model-file';
import { contextAt, correctionOf } from '../../server/src/training/online/correction';
import { Reranker } from '../../server/src/training/online/reranker';
import { disamb, SCRATCH, sentencesOf } from './measure';

const FIRST_TOKENS = 2000;

/** The wrong suggestions that an annotator meets, who decides each token in turn, without learning and with it. */
function annotateInOrder(model: Model, sentences: readonly Sentence[]) {
  const learner = new Reranker(model);
  const wrong = { tokens: 0, without: 0, with: 0, lemmasWithout: 0, lemmasWith: 0 };
  for (const { tokens: gold } of sentences) {
    const tokens: Token[] = gold.map(({ form, spaceBefore }) => ({ form, spaceBefore, readings: [] }));
    for (const [index, { readings }] of gold.entries()) {
      const right = readings.find(({ chosen }) => chosen);
      if (!right) continue;
      // Both are conditioned on the decisions so far, so that only learning sets them apart.
      const predictions = model.predict(tokens, 'complete');
      const situation = contextAt(tokens, predictions, index, model);
      const [plain, revised] = [predictions[index], learner.revise(predictions[index], situation, false)];
      wrong.tokens++;
      wrong.without += Number(plain.best.tag.text !== right.tag);
      wrong.with += Number(revised.best.tag.text !== right.tag);
      wrong.lemmasWithout += Number(plain.best.lemma !== right.lemma);
      wrong.lemmasWith += Number(revised.best.lemma !== right.lemma);
      learner.learn(correctionOf(situation, plain.readings, right, model));
      tokens[index] = { ...tokens[index], readings: [right] };
    }
  }
  return wrong;
}

function print(name: string, wrong: ReturnType<typeof annotateInOrder>) {
  const tags = `${wrong.without} wrong tags without learning, ${wrong.with} with it`;
  const lemmas = `lemmas ${wrong.lemmasWithout} and ${wrong.lemmasWith}`;
  console.log(
    `${name}, ${wrong.tokens} tokens: ${tags} (${percent(1 - wrong.with / wrong.without)} fewer); ${lemmas}`,
  );
}

export async function benchLearning() {
  const writer = formatNamed('conllu').writer();
  let tokens = 0;
  const first = (await sentencesOf('sl_ssj-ud-dev')).filter(
    (sentence) => (tokens += sentence.tokens.length) <= FIRST_TOKENS,
  );
  writeFileSync(join(SCRATCH, 'first.conllu'), first.map((sentence) => writer.sentence(sentence)).join(''));
  disamb('train', 'first.conllu', '-o', 'first.model');
  const small = await loadModel({ model: join(SCRATCH, 'first.model') });
  print('sl_ssj-ud-test', annotateInOrder(small, await sentencesOf('sl_ssj-ud-test')));
  print('nkjp-dev', annotateInOrder(await loadModel(), await sentencesOf('nkjp-dev')));
}
