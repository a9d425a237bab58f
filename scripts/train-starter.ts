/** Trains the starter model: `npm run train-starter [-- CORPUS]`. docs/models.md describes the corpus. */
import { resolve } from 'node:path';
import { train } from '../server/src/api';
import { modelFile } from '../server/src/model/model-file';

const NOTE = 'Part of the manually annotated subcorpus of the National Corpus of Polish. See NOTICES.md.';

async function main(corpus = resolve(__dirname, '../../shared/corpora/nkjp-train.xml.gz')): Promise<void> {
  let current: string | undefined;
  const { info } = await train(corpus, {
    output: modelFile(),
    preset: 'best',
    note: NOTE,
    onWarning: (message) => console.warn(message),
    onProgress({ stage }) {
      if (stage !== current) console.log(`${Math.round(process.uptime())} s: ${(current = stage)}`);
    },
  });
  console.log(info);
}

void main(process.argv[2]);
