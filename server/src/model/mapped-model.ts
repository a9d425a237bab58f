import { getOrAdd, sum } from '../base/collections';
import type { Token } from '../corpus/token';
import type { Dictionary, ParsedReading } from '../morphology/dictionary';
import { chosenReadings, hasOwnList, validReadings } from '../morphology/own-list';
import { polishDictionary } from '../morphology/polish/dictionary';
import { tagMapping } from '../tagset/mapping';
import type { Tag, Tagset } from '../tagset/tagset';
import type { ModelInfo } from './info';
import type { Model } from './model';
import {
  equallyLikely,
  listedPrediction,
  type Prediction,
  type PredictionMode,
  type RankedReading,
} from './prediction';

/** A model of one Polish tagset, at work on a file of another. It is never confident where a tag has no counterpart. */
export class MappedModel implements Model {
  readonly info: ModelInfo;
  readonly columns: Model['columns'];
  readonly vocabulary: Model['vocabulary'];
  readonly segmenter: Model['segmenter'];
  private readonly inwards: (tag: Tag) => readonly Tag[];
  private readonly outwards: (tag: Tag) => readonly Tag[];
  private readonly dictionary: Dictionary;

  constructor(
    private readonly inner: Model,
    readonly tagset: Tagset,
  ) {
    this.info = inner.info;
    this.columns = inner.columns;
    this.vocabulary = inner.vocabulary;
    this.segmenter = inner.segmenter;
    this.inwards = tagMapping(tagset, inner.tagset);
    this.outwards = tagMapping(inner.tagset, tagset);
    this.dictionary = polishDictionary(tagset);
  }

  threshold(precision?: number): number {
    return this.inner.threshold(precision);
  }

  knows(form: string): boolean {
    return this.inner.knows(form);
  }

  /** In the inner tagset, which the segmenter has learned. */
  likeliest(form: string, initial: boolean): ParsedReading {
    return this.inner.likeliest(form, initial);
  }

  timesSeen(form: string): number {
    return this.inner.timesSeen(form);
  }

  readingsOf(form: string, initial?: boolean): ParsedReading[] {
    const readings = equallyLikely(this.inner.readingsOf(form, initial));
    return this.mappedOut(readings, this.listed(form), false).map(({ lemma, tag }) => ({ lemma, tag }));
  }

  bestPath(tokens: readonly Token[]): number[] {
    return this.inner.bestPath(tokens.map((token) => this.mappedIn(token)));
  }

  predict(tokens: readonly Token[], mode: PredictionMode, isWindow?: boolean): Prediction[] {
    const predictions = this.inner.predict(
      tokens.map((token) => this.mappedIn(token)),
      mode,
      isWindow,
    );
    return predictions.map((prediction, index) => this.translate(prediction, tokens[index], mode));
  }

  private listed(form: string): ParsedReading[] {
    return [...new Set([form, form.toLowerCase()])].flatMap((spelling) =>
      this.dictionary(spelling.normalize()),
    );
  }

  private mappedIn(token: Token): Token {
    const readings = token.readings.flatMap((reading) =>
      validReadings([reading], this.tagset).flatMap(({ tag }) =>
        this.inwards(tag).map(({ text }) => ({
          lemma: reading.lemma,
          tag: text,
          chosen: reading.chosen,
          rejected: reading.rejected,
        })),
      ),
    );
    return { ...token, readings };
  }

  /** Where a tag has several counterparts, those among `options` share it; else the usual one has it, unless `strict`. */
  private mappedOut(
    readings: readonly RankedReading[],
    options: readonly ParsedReading[],
    strict: boolean,
  ): RankedReading[] {
    const merged = new Map<string, { lemma: string; tag: Tag; probability: number }>();
    for (const { lemma, tag: theirs, probability } of readings) {
      const counterparts = this.outwards(theirs);
      const listed = counterparts.filter((tag) =>
        options.some((option) => option.tag === tag && (!strict || option.lemma === lemma)),
      );
      const tags = listed.length > 0 || strict ? listed : counterparts.slice(0, 1);
      for (const tag of tags)
        getOrAdd(merged, `${tag.id} ${lemma}`, () => ({ lemma, tag, probability: 0 })).probability +=
          probability / tags.length;
    }
    return [...merged.values()];
  }

  private translate(prediction: Prediction, token: Token, mode: PredictionMode): Prediction {
    const lacksCounterpart = ({ tag }: ParsedReading): boolean => this.inwards(tag).length === 0;
    const chosen = mode === 'review' || mode === 'complete' ? chosenReadings(token, this.tagset) : [];
    const own =
      mode !== 'forms' && hasOwnList(token, this.tagset)
        ? validReadings(token.readings, this.tagset)
        : undefined;
    const votes = prediction.votes.flatMap(({ tagger, tag }) =>
      this.outwards(tag)
        .slice(0, 1)
        .map((ours) => ({ tagger, tag: ours })),
    );

    const { unknown, segmentation } = prediction;
    // The model cannot weigh such a choice, so it does not doubt it.
    if (chosen.some(lacksCounterpart))
      return listedPrediction(equallyLikely(chosen), { unknown, segmentation, votes: [] });
    if (own?.some(lacksCounterpart))
      return listedPrediction(equallyLikely(own), { unknown: false, segmentation, votes: [] });

    const readings = this.mappedOut(
      prediction.readings,
      own ?? (chosen.length > 0 ? chosen : this.listed(token.form)),
      own !== undefined,
    );
    const unknownTag = this.tagset.tag(this.tagset.definition.unknownTag ?? '') as Tag;
    const mapped = listedPrediction(
      readings.length > 0 ? readings : equallyLikely([{ lemma: token.form, tag: unknownTag }]),
      { unknown, segmentation, votes },
    );
    // What went to tags with no counterpart is no ground for confidence.
    const kept = sum(readings.map(({ probability }) => probability));
    const unlisted = prediction.unlisted && this.mappedOut([prediction.unlisted], [], false).at(0);
    const left = 1 - (prediction.unlisted?.probability ?? 0);
    const isListed = own?.some(({ tag }) => tag === unlisted?.tag);
    return {
      ...mapped,
      confidence: mapped.confidence * kept * left,
      unlisted: isListed ? undefined : unlisted,
    };
  }
}
