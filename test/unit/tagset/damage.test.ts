import { test } from 'node:test';
import fc from 'fast-check';
import { IPIPAN } from '../../../server/src/tagset/builtin';
import { parseTagset } from '../../../server/src/tagset/tagset-file';
import { assertResultOrClearError, mutatedText } from '../../support/mutations';

const CORPUS2 = '[ATTR]\nnmb = sg pl\ncas = nom acc\n\n[POS]\nsubst = nmb [cas]\nign\n\n[IGN]\nign\n';
const PIECES = ['[ATTR]', '[POS]', 'nmb', 'subst', 'null', '[]', '{}', '"nmb"', '"constructor"'];

test('a damaged tagset file gives a tagset or a clear error', async () => {
  const texts = mutatedText([CORPUS2, JSON.stringify(IPIPAN.definition)], PIECES);
  const use = (text: string) => {
    const tagset = parseTagset(text, 'own.tagset');
    return ['subst:sg:nom', 'subst:sg:nom:f', 'ign', 'x:y'].map((tag) => tagset.parse(tag));
  };
  await fc.assert(
    fc.asyncProperty(texts, (text) => assertResultOrClearError(() => use(text))),
    { seed: 1, numRuns: 500 },
  );
});
