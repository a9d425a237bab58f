import { t } from '@vscode/l10n';
import { percent, whole } from '../../../../common/numbers';
import { namedScores } from './wording';
import type { Breakdown, Category, EvaluationReport, Significance } from '../../metrics/report';
import { pValue, signedPoints } from '../numbers';
import { MeasureTable, ShareTable, Table, type Section } from '../parts';

const SIGNIFICANT = 0.05;

export function isSignificant({ pValue }: Significance): boolean {
  return pValue < SIGNIFICANT;
}

/** The categories that were measured, with their names. */
export function categoriesIn(breakdown: Breakdown): [Category, string][] {
  const names: Record<Category, string> = {
    all: t('All tokens'),
    known: t('Known tokens'),
    unknown: t('Unknown tokens'),
    ambiguous: t('Ambiguous tokens'),
    wordSegments: t('Word segments'),
    wordSegmentsWithKnownTags: t('Word segments with known tags'),
    wordSegmentsWithUnknownTags: t('Word segments with unknown tags'),
    unknownWordSegments: t('Unknown word segments'),
    sentences: t('Whole sentences'),
  };
  return (Object.entries(names) as [Category, string][]).filter(([category]) => breakdown[category]);
}

function significanceText(significance: Significance): string {
  const { against, difference } = significance;
  const facts = [against, signedPoints(difference), pValue(significance.pValue)];
  return isSignificant(significance)
    ? t('Against {0}: {1} points, which is unlikely to be chance (p value {2}).', ...facts)
    : t('Against {0}: {1} points, which may well be chance (p value {2}).', ...facts);
}

export function categories({ categories, folds, significance }: EvaluationReport): Section {
  const rows = categoriesIn(categories).map(([category, name]) => ({ name, ...categories[category]! }));
  return {
    title: t('Accuracy'),
    about: t(
      'How often the whole tag is right. Word segments leave punctuation out, and a sentence is right only if all its tokens are.',
    ),
    body: (
      <>
        <MeasureTable unit={t('Count')} rows={rows} />
        {categories.wordSegmentsWithKnownTags && (
          <p class="quiet">
            {t(
              'A known word segment has an unknown tag if neither the dictionary nor the training corpus gives it the right one.',
            )}
          </p>
        )}
        {folds && (
          <p class="quiet">
            {t(
              '± is the standard deviation over the folds, which scored {0}.',
              folds.tag.map((share) => percent(share)).join(' · '),
            )}
          </p>
        )}
        {significance && <p class="finding">{significanceText(significance)}</p>}
      </>
    ),
  };
}

export function columns({ columns, segmentation }: EvaluationReport): Section | undefined {
  if (!columns) return undefined;
  return {
    title: t('Columns'),
    about: t(
      'As the CoNLL 2018 task scores them. UFeats counts only the universal features, and AllTags needs UPOS, XPOS and those to be right.',
    ),
    body: (
      <ShareTable heading={segmentation === undefined ? t('Accuracy') : 'F1'} rows={namedScores(columns)} />
    ),
  };
}

export function themes({ themes }: EvaluationReport): Section | undefined {
  if (!themes?.length) return undefined;
  return {
    title: t('Themes'),
    about: t('Each theme, a folder of files, has a model of its own.'),
    body: <MeasureTable unit={t('Tokens')} rows={[...themes]} />,
  };
}

export function correctness({ correctness }: EvaluationReport): Section | undefined {
  const { weak, strong, several } = correctness;
  // With one tag for each token, both measures equal the accuracy.
  if (several === 0) return undefined;
  const rows = [
    [t('Weak: a chosen tag is right'), weak],
    [t('Strong: just the right tags are chosen'), strong],
  ] as const;
  return {
    title: t('Several readings'),
    about: t(
      'Some tokens ({0} here) have several tags chosen, in the gold files or in the answer.',
      whole(several),
    ),
    body: <ShareTable heading={t('Correctness')} rows={rows} />,
  };
}

export function tags({ tags }: EvaluationReport): Section | undefined {
  if (tags.length === 0) return undefined;
  return {
    title: t('Tags'),
    about: t(
      'Precision is how often a tag is right when it is given. Recall is how often it is given when it is right.',
    ),
    body: (
      <details>
        <summary>{t('All tags ({0}), most frequent first', whole(tags.length))}</summary>
        <Table class="tags" headings={[t('In gold'), t('Given'), t('Precision'), t('Recall')]}>
          {tags.map(({ tag, gold, predicted, precision, recall }) => (
            <tr>
              <th scope="row">{tag}</th>
              <td>{whole(gold)}</td>
              <td>{whole(predicted)}</td>
              <td>{percent(precision, 1)}</td>
              <td>{percent(recall, 1)}</td>
            </tr>
          ))}
        </Table>
      </details>
    ),
  };
}
