import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { formsInText, isForeign, vocabularyOf, wordsAmong } from '../../server/src/model/language';
import type { Vocabulary } from '../../server/src/model/model';
import { loadModel } from '../../server/src/model/model-file';
import { sharedPath } from '../support/shared';

const SLICES = 40;
const SIZES = [5, 20, 100, 1500];

const read = (name: string) => gunzipSync(readFileSync(sharedPath('corpora', `${name}.gz`))).toString();
const matches = (name: string, pattern: RegExp) => [...read(name).matchAll(pattern)].map((match) => match[1]);
const treebank = (name: string) => matches(`${name}.conllu`, /^\d+\t([^\t]+)/gm);
const cohorts = (name: string) => matches(`kazakh/${name}.cg`, /^"<(.*)>"/gm);
const prose = (name: string) => formsInText(read(`polish-text/${name}.txt`).slice(600_000, 1_500_000));
const bare = (form: string) => form.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');

/** How often slices of text are taken for another language. The limits were chosen on none of this text. */
export async function benchLanguage() {
  const polish = [
    ...['pl_pud-ud-test', 'polish-more/gold-lfg', 'polish-more/gold-nkjp-tenth'].map(treebank),
    ...['novels', 'pcc', 'sejm', 'statutes', 'textbooks', 'wikipedia'].map(prose),
  ];
  const languages = [
    { train: treebank('pl_pdb-ud-dev'), texts: [...polish, polish[0].map(bare)] },
    { train: treebank('sl_ssj-ud-dev'), texts: [treebank('sl_ssj-ud-test')] },
    ...['hu_szeged', 'tr_imst', 'sme_giella'].map((name) => ({
      train: treebank(`ud/${name}-ud-train`),
      texts: [treebank(`ud/${name}-ud-test`)],
    })),
    { train: cohorts('kaz-train'), texts: [cohorts('kaz-test')] },
  ];
  const lexicons = (tokens: number) =>
    languages.map(({ train }) =>
      vocabularyOf([...new Set(train.slice(0, tokens).map((form) => form.toLowerCase()))].sort()),
    );
  const models: Record<string, Vocabulary[]> = {
    starter: [(await loadModel()).vocabulary!],
    '500 tokens': lexicons(500),
    '5,000 tokens': lexicons(5000),
  };
  for (const [name, vocabularies] of Object.entries(models)) {
    for (const size of SIZES) {
      const [own, other]: boolean[][] = [[], []];
      for (const [language, { texts }] of languages.entries()) {
        for (const text of texts) {
          for (let slice = 0; slice < SLICES; slice++) {
            const start = Math.floor((slice * (text.length - size)) / SLICES);
            const words = wordsAmong(text.slice(start, start + size));
            vocabularies.forEach((one, index) =>
              (index === language ? own : other).push(isForeign(one, words)),
            );
          }
        }
      }
      const [alarms, misses] = [own.filter(Boolean).length, other.filter((isCaught) => !isCaught).length];
      console.log(
        `${name}, ${size} tokens: ${alarms}/${own.length} false alarms, ${misses}/${other.length} misses`,
      );
    }
  }
}
