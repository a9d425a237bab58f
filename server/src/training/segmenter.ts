import { addTo } from '../base/collections';
import { spells, surfaceText, unitsOf, writtenTokens, type Written } from '../corpus/multiwords';
import { formKey } from '../corpus/token';
import type { Weights } from '../learners/crf/chain';
import { bitsFor } from '../learners/crf/trainer';
import { trainLogistic, type BinaryExample } from '../learners/logistic';
import { seededRandom } from '../learners/random';
import type { SegmentationScores } from '../metrics/accuracy-report';
import { SegmentationTally } from '../metrics/segmentation';
import { alignText } from '../metrics/text-alignment';
import type { Model } from '../model/model';
import { lexiconOf, segmentText } from '../model/running-text';
import {
  Expander,
  EXPANSION_ODDS,
  ruleFor,
  type ExpansionRule,
  type Expansions,
} from '../model/segmenter/expansions';
import type { TextLexicon } from '../morphology/text/lexicon';
import { atomise, joinAtoms, sentenceStarts, type Decide, type SegmenterData } from '../model/segmenter';
import { paragraphOf } from '../morphology/text/sentences';
import type { Piece } from '../morphology/text/tokenise';
import type { GoldCorpus } from './gold-corpus';
import { holdOut } from './held-out';
import { unbrokenText } from './measure';

/** Learns from a corpus's own text where its tokens and sentences end, and how its tokens expand. */

type Text = readonly (readonly Written[])[];

/** With fewer held-out sentences, a difference from the rules would be chance. */
const LEAST_HELD_OUT = 10;
/** More adds time, and hardly any accuracy. */
const MOST_SENTENCES = 60_000;

const lengthOf = (form: string): number => form.replace(/[\s\u200B]/g, '').length;

/** [item] how many characters come before it, not counting spaces. One more gives the total. */
function offsetsOf(items: readonly { form: string }[]): number[] {
  let offset = 0;
  return [0, ...items.map(({ form }) => (offset += lengthOf(form)))];
}

/** Many formats record no spaces. Real text has none before a full stop, or after an opening bracket. */
function withUsualSpaces(text: Text): Text {
  if (text.some((words) => words.some(({ spaceBefore }) => !spaceBefore))) return text;
  return text.map((words) =>
    words.map((word, at) => ({
      ...word,
      spaceBefore:
        at === 0 ||
        !(/^[.,;:!?…\p{Pe}\p{Pf}]+$/u.test(word.form) || /^[\p{Ps}\p{Pi}]$/u.test(words[at - 1].form)),
    })),
  );
}

function fit(examples: readonly BinaryExample[], seed: number): Weights {
  return trainLogistic(examples, bitsFor(examples.length, 16, 18), seededRandom(seed));
}

/** Answers each question by the corpus, and keeps it. */
function recording(examples: BinaryExample[], isBoundary: (at: number) => boolean): Decide {
  return (features, prior, at) =>
    examples[examples.push({ features, prior, isPositive: isBoundary(at) }) - 1].isPositive;
}

/** [piece] its words, where it has several. */
type Expanded = ReadonlyMap<number, { readonly rule: ExpansionRule; readonly words: readonly Written[] }>;

function expandedPieces(pieces: readonly Piece[], tokens: ReturnType<typeof writtenTokens>): Expanded {
  const [ends, tokenAt] = [
    offsetsOf(pieces),
    new Map(offsetsOf(tokens).map((offset, index) => [offset, index])),
  ];
  return new Map(
    pieces.flatMap(({ form }, at) => {
      const own = tokens.slice(
        tokenAt.get(ends[at]) ?? 0,
        tokenAt.has(ends[at]) ? (tokenAt.get(ends[at + 1]) ?? 0) : 0,
      );
      const words = own.flatMap((token) => token.words);
      if (words.length < 2 || (own.length > 1 && !spells(words, form))) return [];
      const forms = words.map((word) => word.form);
      return [[at, { rule: ruleFor(form, forms, own.length === 1), words }] as const];
    }),
  );
}

function learnExpansions(
  pieces: readonly Piece[],
  expanded: Expanded,
  lexicon: TextLexicon,
  seed: number,
): Expansions | undefined {
  const counts = new Map<string, number>();
  for (const { rule } of expanded.values()) addTo(counts, JSON.stringify(rule));
  const rules = [...counts.keys()].map((key) => JSON.parse(key) as ExpansionRule);
  if (rules.length === 0) return undefined;
  const expander = new Expander(rules);
  const examples = pieces.flatMap((piece, at) => {
    const own = expanded.get(at);
    const words = (own?.words ?? [piece]).map(({ form }) => formKey(form));
    // The lexicon has this very token, which new text will not have the benefit of.
    const seen = (form: string): number =>
      Math.max(0, Math.round(lexicon.timesSeen(form)) - Number(words.includes(formKey(form))));
    const right = JSON.stringify(own?.rule);
    return expander.options(pieces, at, lexicon, seen).map(({ rule, features }) => ({
      features,
      prior: EXPANSION_ODDS,
      isPositive: own !== undefined && JSON.stringify(rule) === right,
    }));
  });
  return { rules, weights: fit(examples, seed) };
}

function learn(text: Text, model: Model, seed: number): SegmenterData {
  const whole = lexiconOf(model);
  // A form that training saw once would be new in other text, unless a dictionary has it.
  const knows = (form: string): boolean =>
    whole.knows(form) &&
    (model.timesSeen(form) > 1 || model.timesSeen(form) === 0 || (whole.isPolish && /^\p{L}+$/u.test(form)));
  const lexicon = { ...whole, knows };
  const words = text.flat();
  // The rules for Polish clitics work on each word, whatever the corpus joins.
  const tokens = lexicon.isPolish ? unitsOf(words) : writtenTokens(words);

  const atoms = atomise(unbrokenText(text), lexicon);
  const [atomOffsets, tokenEnds] = [offsetsOf(atoms), new Set(offsetsOf(tokens))];
  const tokenExamples: BinaryExample[] = [];
  const pieces = joinAtoms(
    atoms,
    lexicon,
    recording(tokenExamples, (at) => tokenEnds.has(atomOffsets[at])),
  );

  const sentenceEnds = new Set(offsetsOf(text.map((sentence) => ({ form: surfaceText(sentence) }))));
  const starts = new Set(offsetsOf(pieces).flatMap((offset, at) => (sentenceEnds.has(offset) ? at : [])));
  const sentenceExamples: BinaryExample[] = [];
  sentenceStarts(
    paragraphOf(pieces, lexicon),
    recording(sentenceExamples, (at) => starts.has(at)),
    starts,
  );

  return {
    tokens: fit(tokenExamples, seed),
    sentences: fit(sentenceExamples, seed),
    expansions: lexicon.isPolish
      ? undefined
      : learnExpansions(pieces, expandedPieces(pieces, tokens), whole, seed),
  };
}

export function segmentationScores(text: Text, model: Model, segmenter: SegmenterData): SegmentationScores {
  const tally = new SegmentationTally();
  const found = [...segmentText(unbrokenText(text), model, segmenter)].map(({ tokens }) => tokens);
  for (const { sentence, words } of alignText(text, found)) tally.add(sentence, words);
  return tally.report();
}

/** `model` has learned from the corpus. A part is dropped if the rules do better on the held-out sentences. */
export function segmenterFor(
  { sentences, origins }: GoldCorpus,
  model: Model,
  seed: number,
): SegmenterData | undefined {
  const { training, heldOut } = holdOut(
    sentences.map((tokens, index) =>
      tokens.map(({ form }, at) => ({
        form,
        spaceBefore: origins[index].layout?.spaceBefore(at) ?? true,
        multiword: origins[index].layout?.multiword(at),
      })),
    ),
  );
  if (heldOut.length < LEAST_HELD_OUT) return undefined;
  const all = withUsualSpaces([...training.slice(0, MOST_SENTENCES), ...heldOut]);
  const [taught, tested] = [all.slice(0, -heldOut.length), all.slice(-heldOut.length)];
  const learned = learn(taught, model, seed);
  let [kept, best]: [SegmenterData, SegmentationScores] = [{}, segmentationScores(tested, model, {})];
  for (const [part, unit] of [
    ['tokens', 'words'],
    ['expansions', 'words'],
    ['sentences', 'sentences'],
  ] as const) {
    if (!learned[part]) continue;
    const tried = { ...kept, [part]: learned[part] };
    const scores = segmentationScores(tested, model, tried);
    if (scores[unit].f1 >= best[unit].f1) [kept, best] = [tried, scores];
  }
  return Object.keys(kept).length > 0 ? kept : undefined;
}
