import type { Language } from '../../../../common/language';
import type { Prediction } from '../../model/prediction';
import type { Tagset } from '../../tagset/tagset';
import type { DocumentAnalysis } from '../document-analysis';
import { opinionsOn } from '../opinions';
import { keyOf, likeliestParts, optionsOf, partsOfTag, type Option } from '../options';
import type { TokenPlace } from '../places';
import { segmentationsAt } from '../segmentations';
import { problemsWithFixes } from './problems';
import type { AttributeOdds, Opinion, ReadingView, TokenDetail } from './views';

const LANGUAGES: readonly Language[] = ['en', 'pl'];
const NEGLIGIBLE = 0.005;

function readingViews(options: readonly Option[], tagset: Tagset | undefined): ReadingView[] {
  return options.map((option) => {
    const parts = partsOfTag(option.tag, tagset);
    const glosses = LANGUAGES.flatMap((language) => partsOfTag(option.tag, tagset, language)).map(
      ({ valueGloss }) => valueGloss,
    );
    const values = tagset ? parts.map(({ value }) => value) : option.tag.split(/[:|]/);
    return {
      ...option,
      parts: parts.map((part) => ({
        attribute: part.attribute,
        attributeGloss: part.attributeGloss,
        value: part.value,
        gloss: part.valueGloss,
      })),
      keywords: [...new Set([...values, ...glosses])],
    };
  });
}

function attributeOdds(prediction: Prediction, tagset: Tagset): AttributeOdds[] {
  return likeliestParts(prediction, tagset).map(({ attributeGloss, values }) => ({
    gloss: attributeGloss,
    values: values
      .toSorted((a, b) => b.probability - a.probability)
      .filter(({ probability }, rank) => rank === 0 || probability >= NEGLIGIBLE),
  }));
}

/** The model's suggestion stays first. The annotators' choices follow it, where the number keys reach. */
function withOpinionsFirst(options: readonly Option[], opinions: readonly Opinion[] = []): Option[] {
  const backed = new Set(opinions.flatMap(({ readings }) => readings.map(keyOf)));
  const leads = (option: Option, rank: number): boolean =>
    (rank === 0 && option.probability !== undefined) || backed.has(keyOf(option));
  return [...options.filter(leads), ...options.filter((option, rank) => !leads(option, rank))];
}

export function detailOf(analysis: DocumentAnalysis, place: TokenPlace): TokenDetail {
  const { tagset } = analysis;
  const prediction = analysis.predict(place);
  const opinions = opinionsOn(analysis, place);
  return {
    form: place.token.form,
    readings: readingViews(withOpinionsFirst(optionsOf(analysis, place), opinions), tagset),
    odds: prediction && tagset ? attributeOdds(prediction, tagset) : [],
    votes: (prediction?.votes ?? []).map(({ tagger, tag }) => ({
      tagger,
      tag: tag.text,
      agrees: tag === prediction?.best.tag,
    })),
    opinions,
    segmentations: segmentationsAt(analysis, place),
    faults: problemsWithFixes(analysis, place).map(({ message, fixes }) => ({
      message,
      fixes: fixes.map(({ id, title }) => ({ id, title })),
    })),
    unknown: prediction?.unknown ?? false,
  };
}
