/** Trains the starter model: `npm run train-starter [-- CORPUS]`. docs/models.md describes the corpus. */
import { resolve } from 'node:path';
import { starterModelPath } from '../server/src/model/model-file';
import { trainInWorker } from '../server/src/operations/train';

const NOTE = 'Part of the manually annotated subcorpus of the National Corpus of Polish. See NOTICES.md.';

async function main(corpus = resolve(__dirname, '../../shared/corpora/nkjp-train.xml.gz')): Promise<void> {
  let current = '';
  const request = {
    files: [corpus],
    output: starterModelPath(),
    options: { preset: 'best', note: NOTE },
  } as const;
  const { info, warnings } = await trainInWorker(request, ({ stage }) => {
    if (stage !== current) console.log(`${Math.round(process.uptime())} s: ${(current = stage)}`);
  });
  for (const warning of warnings) console.warn(warning);
  console.log(info);
}

void main(process.argv[2]);
