import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { SearchThread } from '../../server/src/operations/query/thread';
import { corpus, cost, disamb, SCRATCH } from './measure';

/** Three copies of nkjp-train are over a million tokens. */
const COPIES = 3;
const QUERIES = [
  '[pos=prep & case=gen] [base="dom" & case!=gen]',
  '".*owa(ć|ł.*)"/i',
  '[pos=adj]+ @[pos=subst]',
  '[case~"acc|gen" & number==pl]',
  '[orth=się] []{0,5} [pos="fin|praet"]',
  '([]* [pos=subst])* [pos=interp]',
  '[]',
];

async function timed<Result>(work: Promise<Result>) {
  const start = performance.now();
  const result = await work;
  return { result, time: `${(performance.now() - start).toFixed(0)} ms` };
}

export async function benchQuery() {
  const folder = join(SCRATCH, 'million');
  mkdirSync(folder, { recursive: true });
  const files = Array.from({ length: COPIES }, (_, copy) => ({
    path: join(folder, `${copy}.xml.gz`),
    isNamed: true,
  }));
  for (const { path } of files) copyFileSync(corpus('nkjp-train'), path);

  const thread = new SearchThread();
  async function search(pattern: string) {
    const summary = await thread.call('search', { id: '', pattern, files, model: {} });
    if ('fault' in summary) throw new Error(summary.fault.message);
    await thread.call('hits', { id: '', from: 0, count: 100 });
    return summary;
  }
  const before = process.memoryUsage.rss();
  const { result, time } = await timed(search('nic'));
  const megabytes = ((process.memoryUsage.rss() - before) / 2 ** 20).toFixed(0);
  console.log(`Indexing ${result.tokens} tokens: ${time}, ${megabytes} MB`);
  for (const pattern of QUERIES) {
    const { result, time } = await timed(search(pattern));
    console.log(`${pattern}: ${result.hits} hits, ${time}`);
  }
  const table = await timed(thread.call('frequencies', { id: '', by: 'lemma', from: 0, count: 100 }));
  console.log(`Those by lemma: ${table.result.total} rows, ${table.time}`);
  thread.stop();
  console.log(`disamb query, one copy: ${cost(disamb('query', QUERIES[2], files[0].path))}`);
  console.log(`disamb query, all: ${cost(disamb('query', QUERIES[2], folder))}`);
}
