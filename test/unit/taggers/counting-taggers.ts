import { argMax } from '../../../server/src/base/collections';
import { seededRandom } from '../../../server/src/learners/random';
import type { TrainingSentence, Word } from '../../../server/src/morphology/word';
import type { Scores, TaggerKind, TrainingContext } from '../../../server/src/taggers/tagger';
import { NKJP } from '../../../server/src/tagset/builtin';

/**
 * Each word is `form/tag,tag`, and a form that starts with `?` is unknown. After a tag, `=0.9` is its prior, `*` marks
 * it chosen, and `*+` chosen and supplied by training.
 */
export function sentenceOf(text: string): TrainingSentence {
  const tokens = text.split(' ').map((token) => token.split(/[/,]/));
  const words = tokens.map(([form, ...tags]): Word => {
    const candidates = tags.map((tag) => ({
      tag: NKJP.tag(tag.split(/[=*]/)[0])!,
      lemmas: [{ lemma: form, share: 1 }],
      source: 'dictionary' as const,
      prior: parseFloat(tag.split('=')[1]) || 1 / tags.length,
      lemmaCount: 0,
    }));
    const unknown = form.startsWith('?');
    return {
      form,
      lower: form,
      casing: 'lower',
      candidates,
      ambiguityClass: candidates.filter((_, at) => !tags[at].endsWith('+')),
      count: 5,
      unknown,
      memo: undefined,
    };
  });
  const gold = tokens.map(([, ...tags]) =>
    tags.some((tag) => tag.includes('*')) ? tags.map((tag) => tag.includes('*')) : undefined,
  );
  return { words, gold, supplied: tokens.map((fields) => fields.slice(1).some((tag) => tag.endsWith('+'))) };
}

export function times(count: number, ...lines: string[]) {
  return Array.from({ length: count }, () => lines).flat();
}

/** `file` is the text of any file that an option names. */
export function contextOf(file = ''): TrainingContext {
  return {
    tagset: NKJP,
    random: seededRandom(1),
    progress() {},
    note() {},
    read: (name) => ({ name, text: file }),
  };
}

export function trained<Options, Data>(
  kind: TaggerKind<Options, Data>,
  lines: string[],
  options = {},
  file = '',
) {
  const notes: string[] = [];
  const context = { ...contextOf(file), note: (text: string) => notes.push(text) };
  const data = kind.train(lines.map(sentenceOf), kind.options.parse(options), context);
  const tagger = kind.load(data, NKJP);
  /** Stars in the text are constraints. */
  const score = (text: string): Scores => tagger.score(sentenceOf(text).words, sentenceOf(text).gold);
  return { data, notes, tagger, score, choices: (text: string) => score(text).map(argMax) };
}
