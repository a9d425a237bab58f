import { NKJP } from '../../server/src/tagset/builtin';

/** A made-up corpus in which a few forms are ambiguous, and their neighbours settle them. */

const NOUNS = [
  ['kura', 'kurę', 'kurze', 'kury'],
  ['koza', 'kozę', 'kozie', 'kozy'],
  ['ryba', 'rybę', 'rybie', 'ryby'],
  ['sowa', 'sowę', 'sowie', 'sowy'],
  ['żaba', 'żabę', 'żabie', 'żaby'],
];
const ADJECTIVES = ['mał', 'biał', 'star', 'młod'];

function* lines() {
  for (const stem of ADJECTIVES) {
    const adjective = (ending: string, values: string) => `${stem}${ending}/${stem}y/adj:${values}:f:pos`;
    for (const [lemma, accusative, dative, genitive] of NOUNS) {
      const noun = (form: string, values: string) => `${form}/${lemma}/subst:${values}:f`;
      yield `Mówię/mówić/fin:sg:pri:imperf o/o/prep:loc ${adjective('ej', 'sg:loc')} ${noun(dative, 'sg:loc')}`;
      yield `Pomagam/pomagać/fin:sg:pri:imperf ${adjective('ej', 'sg:dat')} ${noun(dative, 'sg:dat')}`;
      yield `Idę/iść/fin:sg:pri:imperf do/do/prep:gen ${adjective('ej', 'sg:gen')} ${noun(genitive, 'sg:gen')}`;
      yield `Widzę/widzieć/fin:sg:pri:imperf ${adjective('ą', 'sg:acc')} ${noun(accusative, 'sg:acc')}`;
      yield `Tu/tu/adv śpią/spać/fin:pl:ter:imperf ${adjective('e', 'pl:nom')} ${noun(genitive, 'pl:nom')}`;
    }
  }
}

/** Each word is `form`, or `form/lemma/tag` for a decided token. */
export function tokensOf(text: string) {
  return text.split(' ').map((word) => {
    const [form, lemma, tag] = word.split('/');
    return { form, spaceBefore: true, readings: tag ? [{ lemma, tag, chosen: true }] : [] };
  });
}

const TOY_TOKENS = [...lines(), ...lines(), ...lines()].map((line) => tokensOf(`${line} ././interp`));

export function goldOf(tokens: ReturnType<typeof tokensOf>) {
  return tokens.map(({ form, readings }) => ({
    form,
    chosen: readings.map(({ lemma, tag }) => ({ lemma, tag: NKJP.tag(tag)! })),
  }));
}

export const TOY_CORPUS = {
  tagset: NKJP,
  files: ['toy.txt'],
  sentences: TOY_TOKENS.map(goldOf),
  origins: TOY_TOKENS.map(() => ({ path: 'toy.txt' })),
};

/** The same corpus in the plain format. */
export const TOY_TEXT = TOY_TOKENS.map(
  (tokens) =>
    tokens
      .map(({ form, readings: [{ lemma, tag }] }) => `${form}\tspace\n\t${lemma}\t${tag}\tdisamb\n`)
      .join('') + '\n',
).join('');

/** Options for `neural` that suit a corpus of this size, and train in a moment. */
export const SMALL_NETWORK = {
  networks: 2,
  width: 32,
  layers: 1,
  epochs: 8,
  learningRate: 0.02,
  dropout: 0.1,
};
