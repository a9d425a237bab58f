import type { Language } from '../../../../common/language';
import { XPOS } from '../../columns/fields';
import type { Prediction } from '../../model/prediction';
import type { DocumentAnalysis } from '../document-analysis';
import { briefly, describeReading } from '../features/describe';
import { opinionsOn } from '../opinions';
import { keyOf, likeliestParts, optionsOf, partsOfTag, type Option } from '../options';
import { dependencyOf, type TokenPlace } from '../places';
import { segmentationsAt } from '../segmentations';
import { problemsWithFixes } from './problems';
import type { AttributeOdds, Opinion, ReadingView, TokenDetail } from './views';

const LANGUAGES: readonly Language[] = ['en', 'pl'];
const NEGLIGIBLE = 0.005;

function readingViews(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  options: readonly Option[],
): ReadingView[] {
  const descriptions = options.map((option) => describeReading(analysis, place, option));
  const looks = options.map(({ lemma }, index) => `${lemma} ${briefly(descriptions[index])}`);
  return options.map((option, index) => {
    const { parts, xpos } = descriptions[index];
    const inEveryLanguage = LANGUAGES.flatMap((language) => [
      ...describeReading(analysis, place, option, language).parts,
      ...(xpos ? partsOfTag(xpos, analysis.tagset, language) : []),
    ]);
    const keywords = inEveryLanguage.flatMap(({ value, valueGloss, brief }) => [
      value,
      valueGloss,
      brief ?? value,
    ]);
    const views = parts.map(({ valueGloss, ...part }) => ({ ...part, gloss: valueGloss }));
    // Readings with the same features would look alike without their tags.
    if (xpos && looks.indexOf(looks[index]) !== looks.lastIndexOf(looks[index]))
      views.push({ attribute: XPOS, attributeGloss: XPOS, value: xpos, gloss: xpos });
    return {
      ...option,
      parts: views,
      xpos,
      keywords: [
        ...new Set(parts.length > 0 ? [...keywords, ...(xpos ? [xpos] : [])] : option.tag.split(/[:|]/)),
      ],
    };
  });
}

function attributeOdds(
  analysis: DocumentAnalysis,
  place: TokenPlace,
  prediction: Prediction,
): AttributeOdds[] {
  const parts = likeliestParts(prediction, (reading) => describeReading(analysis, place, reading).parts);
  return parts.map(({ attributeGloss, values }) => ({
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
  const prediction = analysis.predict(place);
  const opinions = opinionsOn(analysis, place);
  return {
    form: place.token.form,
    dependency: dependencyOf(place),
    readings: readingViews(analysis, place, withOpinionsFirst(optionsOf(analysis, place), opinions)),
    odds: prediction ? attributeOdds(analysis, place, prediction) : [],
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
