import { t } from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { percent, whole } from '../../../../common/numbers';
import type { AttributeScore, ConfusionCell, EvaluationReport } from '../../metrics/report';
import { capitalise } from '../../morphology/spelling';
import { MeasureTable, shade, Table, type Section } from '../parts';

/** Past this many values the headings stand upright, and the diagonal is left blank to keep columns narrow. */
const MOST_ROOMY_VALUES = 12;
/** A corpus with no tagset may have thousands of "classes". */
const MOST_VALUES = 60;
const COMMONEST_ERRORS = 8;
/** The errors that it takes to get the deepest colour, so that a single error never looks serious. */
const LEAST_DEEPEST = 10;

const nameOf = (value: string): string => value || t('none');
const total = (cells: readonly ConfusionCell[]): number => cells.reduce((sum, { count }) => sum + count, 0);

/** Commonest first. */
function errorsOf({ confusion }: AttributeScore): ConfusionCell[] {
  return confusion.filter(({ gold, predicted }) => gold !== predicted).sort((a, b) => b.count - a.count);
}

function valuesIn(cells: readonly ConfusionCell[]): string[] {
  return [...new Set(cells.flatMap(({ gold, predicted }) => [gold, predicted]))];
}

interface ErrorProps {
  readonly title: string;
  readonly cell: ConfusionCell;
  readonly children: ComponentChildren;
}

/** The page's script lists the tokens when this is pressed. */
function ErrorButton({ title, cell, children }: ErrorProps): JSX.Element {
  const { gold, predicted, count, mistakes = [] } = cell;
  const label = t('{0}: {1} taken for {2} ({3})', title, nameOf(gold), nameOf(predicted), whole(count));
  if (mistakes.length === 0) return <span title={label}>{children}</span>;
  const note = mistakes.length < count ? t('Listed: {0} of {1}.', whole(mistakes.length), whole(count)) : '';
  return (
    <button title={label} aria-label={label} data-mistakes={mistakes.join(' ')} data-note={note || undefined}>
      {children}
    </button>
  );
}

function Matrix({ score }: { score: AttributeScore }): JSX.Element {
  const title = capitalise(score.title);
  const errors = errorsOf(score);
  const all = [...new Set([...score.values, ...valuesIn(score.confusion)])];
  const values = all.length > MOST_VALUES ? valuesIn(errors).slice(0, MOST_VALUES) : all;
  const deepest = Math.max(errors[0].count, LEAST_DEEPEST);
  const isDense = values.length > MOST_ROOMY_VALUES;

  function row(gold: string): JSX.Element | undefined {
    const cells = score.confusion.filter((cell) => cell.gold === gold);
    if (cells.length === 0) return undefined;
    const right = cells.find(({ predicted }) => predicted === gold)?.count ?? 0;
    return (
      <tr>
        <th scope="row">{nameOf(gold)}</th>
        {values.map((value) => {
          if (value === gold) return <td class="diagonal">{!isDense && gold && whole(right)}</td>;
          const cell = cells.find(({ predicted }) => predicted === value);
          if (!cell) return <td />;
          return (
            <td class={shade(Math.sqrt(cell.count / deepest))}>
              <ErrorButton title={title} cell={cell}>
                {whole(cell.count)}
              </ErrorButton>
            </td>
          );
        })}
        <td class="margin">{whole(total(cells))}</td>
        <td class="margin">{gold && percent(right / total(cells), 1)}</td>
      </tr>
    );
  }

  const headings = [...values.map(nameOf), t('Tokens'), t('Recall')];
  return (
    <figure class={isDense ? 'dense' : undefined}>
      <figcaption>
        <h3>{title}</h3> <span class="quiet">{percent(score.accuracy)}</span>
      </figcaption>
      {isDense && (
        <p class="commonest">
          {errors.slice(0, COMMONEST_ERRORS).map((cell) => (
            <ErrorButton title={title} cell={cell}>
              {nameOf(cell.gold)} → {nameOf(cell.predicted)} <b>{whole(cell.count)}</b>
            </ErrorButton>
          ))}
        </p>
      )}
      <Table
        class="heat confusion"
        headings={headings.map((heading) => (
          <span>{heading}</span>
        ))}
      >
        {values.map(row)}
      </Table>
      {values.length < all.length && (
        <p class="quiet">
          {t('Shown: the {0} most confused of {1} values.', values.length, whole(all.length))}
        </p>
      )}
    </figure>
  );
}

export function attributes({ attributes }: EvaluationReport): Section | undefined {
  const measured = attributes.filter(({ count }) => count > 0);
  if (measured.length === 0) return undefined;
  const rows = measured.map((score) => ({ ...score, name: capitalise(score.title) }));
  return {
    title: t('Class and attributes'),
    about: t('How often each part of the tag is right, among the tokens that have it.'),
    body: <MeasureTable unit={t('Tokens')} rows={rows} />,
  };
}

export function confusion({ attributes, mistakes }: EvaluationReport): Section | undefined {
  const confused = attributes.filter((score) => errorsOf(score).length > 0);
  if (confused.length === 0) return undefined;
  return {
    title: t('Confusion'),
    about: t(
      'A row is the right value, and a column the one given. The stronger the colour, the more errors. “None” means that the tag lacks the attribute.',
    ),
    body: (
      <>
        {!!mistakes?.length && (
          <p id="invitation" class="finding" hidden>
            {t('Click a coloured cell to see its tokens.')}
          </p>
        )}
        <div class="matrices">
          {confused.map((score) => (
            <Matrix score={score} />
          ))}
        </div>
      </>
    ),
  };
}
