import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { distinctiveParts } from '../../../../common/distinctive';
import { whole } from '../../../../common/numbers';
import type { Current, PartView, ProblemView, ReadingView } from '../state';
import { Bar, Button, CommandButton, useDispatch, useSelectedInView } from './controls';
import { FeatureBar } from './feature-bar';
import { readingId, tokenId } from './ids';
import { ChosenBy, chosenBy, Opinions, withRoomForNames } from './opinions';
import { useLayout, type Layout } from './use-layout';
import { partName, roughPercent } from './wording';

const NUMBER_KEYS = 9;
/** A token may have thousands of readings. The list grows by this many as the highlight goes down. */
const PAGE = 100;
/** The grid line of the class: key, tick, bar, figure and lemma come before it. */
const FIRST_PART_COLUMN = 6;

function Part({
  part,
  layout,
  distinctive,
}: {
  part: PartView;
  layout: Layout;
  distinctive: boolean;
}): VNode {
  const column = layout.columns.get(part.attribute) ?? 0;
  return (
    <span
      class={distinctive ? 'part distinctive' : 'part'}
      style={{ gridColumn: `${FIRST_PART_COLUMN + column}` }}
      title={`${part.attributeGloss}: ${part.gloss} (${part.value})`}
    >
      {partName(part, layout.terse.has(column))}
    </span>
  );
}

function describe(
  { lemma, tag, parts, probability, chosen }: ReadingView,
  choosers: readonly string[],
): string {
  const words = parts.length > 0 ? parts.map((part) => part.gloss) : [tag];
  const odds = probability !== undefined && roughPercent(probability);
  return [lemma, ...words, odds, ...choosers, chosen && t('chosen')].filter(Boolean).join(', ');
}

function Row(props: { current: Current; index: number; layout: Layout }): VNode {
  const { current, index, layout } = props;
  const reading = current.readings[index];
  const { probability, parts, chosen } = reading;
  const distinctive = distinctiveParts(reading, current.readings);
  const choosers = chosenBy(reading, current.detail);
  const dispatch = useDispatch();
  return (
    <div
      id={readingId(current.address, index)}
      class={chosen ? 'reading chosen' : 'reading'}
      role="option"
      aria-selected={index === current.highlighted}
      aria-label={describe(reading, choosers)}
      aria-posinset={index + 1}
      aria-setsize={current.readings.length}
      onClick={(event) => dispatch({ type: event.ctrlKey || event.metaKey ? 'toggle' : 'choose', index })}
    >
      {index < NUMBER_KEYS ? <kbd>{index + 1}</kbd> : <span />}
      <Button
        action={{ type: 'toggle', index }}
        look="tick"
        label={chosen ? t('Drop this reading (Space)') : t('Choose this reading too (Space)')}
      >
        {chosen && '✓'}
      </Button>
      {probability === undefined ? <span /> : <Bar share={probability} />}
      <span class="figure">{probability !== undefined && roughPercent(probability)}</span>
      <span class="lemma" title={reading.lemma}>
        {reading.lemma}
        {!reading.listed && <sup title={t('Not in the file yet. Choosing it adds it.')}>+</sup>}
      </span>
      {parts.map((part) => (
        <Part key={part.attribute} part={part} layout={layout} distinctive={distinctive.has(part)} />
      ))}
      {parts.length === 0 && <code class="tag">{reading.tag}</code>}
      {parts.length > 0 && layout.withTags && !current.detail.opinions?.length && (
        <code class="tag spare">{reading.xpos ?? reading.tag}</code>
      )}
      {choosers.length > 0 && <ChosenBy names={choosers} />}
    </div>
  );
}

function Dependency({ current: { address, detail } }: { current: Current }): VNode | null {
  if (!detail.dependency) return null;
  const { relation, head } = detail.dependency;
  return (
    <span class="dependency">
      <span class="muted">
        {relation}
        {head && ' →'}
      </span>
      {head && (
        <Button
          action={{ type: 'select', address: { ...address, token: head.token } }}
          label={t('Go to the head: {0}', head.form)}
        >
          {head.form}
        </Button>
      )}
    </span>
  );
}

function FilterLine({ current }: { current: Current }): VNode {
  const { filter, readings, detail } = current;
  const total = whole(detail.readings.length);
  return (
    <div class="filter-line">
      <strong class="form">{detail.form}</strong>
      <Dependency current={current} />
      {detail.unknown && (
        <span class="chip" title={t('The dictionary lacks this form, so its readings are guessed.')}>
          {t('guessed')}
        </span>
      )}
      <span
        class={filter ? 'field filter focused' : 'field filter'}
        role="searchbox"
        aria-label={t('Filter')}
      >
        {filter ? (
          <span>{filter}</span>
        ) : (
          <span class="placeholder">{t('Type to filter by value or lemma')}</span>
        )}
        {filter && <span class="caret" />}
        {filter && (
          <Button action={{ type: 'clear-filter' }} label={t('Clear the filter')}>
            ×
          </Button>
        )}
      </span>
      <span class="muted">
        {filter ? t('{0} of {1}', whole(readings.length), total) : t('Readings: {0}', total)}
      </span>
    </div>
  );
}

/** The token's problems. The button is beside the one that it would fix. */
function Problems({ problems }: { problems: readonly ProblemView[] }): VNode {
  const fixable = problems.find(({ fixes }) => fixes.length > 0);
  return (
    <>
      {problems.map((problem, index) => (
        <p key={index} class="problem">
          {problem.message} {problem === fixable && <CommandButton command="fix" primary />}
        </p>
      ))}
    </>
  );
}

function Segmentations({ current }: { current: Current }): VNode {
  const { sentence } = current.address;
  return (
    <div class="segmentations" role="group" aria-label={t('Segmentations')}>
      <span class="muted">{t('Segmentations')}</span>
      {current.detail.segmentations.map(({ forms, probability, chosen, own, token }, index) => (
        <Button key={index} action={{ type: 'select', address: { sentence, token } }} look={own ? 'own' : ''}>
          {chosen && '✓ '}
          {forms.join(' + ')}
          {probability !== undefined && <span class="muted">{roughPercent(probability)}</span>}
        </Button>
      ))}
    </div>
  );
}

export function Readings({ current }: { current: Current }): VNode {
  const { detail, readings, highlighted, filter } = current;
  const list = useSelectedInView([tokenId(current.address), highlighted, filter]);
  const measured = useMemo(() => withRoomForNames(detail), [detail]);
  const layout = useLayout(list, measured);
  const shown = Math.min(readings.length, PAGE * (Math.floor((highlighted + 1) / PAGE) + 1));
  const width = Math.max(0, ...layout.columns.values()) + 1;
  return (
    <section class="choice">
      <FilterLine current={current} />
      <Opinions detail={detail} />
      <Problems problems={detail.faults} />
      {detail.segmentations.length > 1 && <Segmentations current={current} />}
      <div ref={list} class="scrolls" tabIndex={-1}>
        <div
          class={detail.opinions?.length ? 'readings disputed' : 'readings'}
          role="listbox"
          aria-label={t('Readings of {0}', detail.form)}
          style={{ '--columns': `${width}` }}
        >
          {readings.slice(0, shown).map((_, index) => (
            <Row key={index} current={current} index={index} layout={layout} />
          ))}
        </div>
        {shown < readings.length && (
          <p class="remark">{t('Not shown: {0}. Type to filter.', whole(readings.length - shown))}</p>
        )}
        {readings.length === 0 && (
          <p class="remark">
            {filter ? t('No reading matches the filter.') : t('This token has no readings.')}{' '}
            <Button action={{ type: 'command', command: 'add-reading' }} look="link">
              {t('Add reading')}
            </Button>
          </p>
        )}
      </div>
      {detail.readings.some(({ xpos }) => xpos !== undefined) && (
        <FeatureBar reading={readings.at(highlighted)} />
      )}
    </section>
  );
}
