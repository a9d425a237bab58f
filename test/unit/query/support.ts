import { BlockStream } from '../../../server/src/corpus/block-stream';
import { formatNamed } from '../../../server/src/corpus/formats';
import type { Model } from '../../../server/src/model/model';
import { hitOf } from '../../../server/src/operations/query/hits';
import { IndexedText } from '../../../server/src/operations/query/indexed-text';
import { checkNames } from '../../../server/src/operations/query/names';
import { parseQuery } from '../../../server/src/operations/query/parser';
import { Probabilities } from '../../../server/src/operations/query/probabilities';
import { schemeOf } from '../../../server/src/operations/query/schemes';
import { Searcher } from '../../../server/src/operations/query/searcher';
import { Vocabulary } from '../../../server/src/operations/query/vocabulary';
import { NKJP } from '../../../server/src/tagset/builtin';
import { TimeSlicer } from '../../../server/src/tasks/time-slicer';

/** `kota kot,subst:sg:acc:m2* kot,subst:sg:gen:m2`, where a star marks a choice. `+em` has no space before it. */
export function tokenOf(written: string) {
  const [form, ...readings] = written.split(' ');
  return {
    form: form.replace(/^\+(?=.)/, ''),
    spaceBefore: !/^\+./.test(form),
    readings: readings.map((reading) => {
      const [lemma, tag] = reading.replace(/\*$/, '').split(',');
      return { lemma, tag, chosen: reading.endsWith('*') };
    }),
  };
}

/** A file with a sentence for each list of such tokens. */
export function fileOf(format: string, ...sentences: string[][]) {
  const writer = formatNamed(format).writer();
  const written = sentences.map((tokens, index) =>
    writer.sentence({ tokens: tokens.map(tokenOf), startsParagraph: index === 0 }),
  );
  return written.join('') + writer.end();
}

export async function search(
  pattern: string,
  content: string,
  { format = 'plain', model = undefined as Model | undefined } = {},
) {
  const query = parseQuery(pattern);
  await checkNames(query, [schemeOf(NKJP)], new TimeSlicer());
  const text = new IndexedText('a', new Vocabulary());
  const stream = new BlockStream(formatNamed(format));
  for (const placed of [...stream.push(content), ...stream.end()]) text.add(placed);
  const searcher = new Searcher(query, text.vocabulary, schemeOf(NKJP));
  const found = await searcher.search(text, new TimeSlicer(), model && new Probabilities(model, text));
  return found.matches.map((match) => hitOf(found, match));
}
