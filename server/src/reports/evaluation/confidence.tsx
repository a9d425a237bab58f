import { t } from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { percent, whole } from '../../../../common/numbers';
import type { EvaluationReport } from '../../metrics/report';
import { points } from '../numbers';
import type { Section } from '../parts';
import { scaleOver, type Scale } from './scale';

const [WIDTH, HEIGHT] = [460, 330];
const AREA = { left: 66, right: WIDTH - 20, top: 16, bottom: HEIGHT - 48 };
const [LEAST_RADIUS, MOST_RADIUS] = [2.5, 11];

const rounded = (pixels: number): number => Math.round(10 * pixels) / 10;

/** Where shares fall in a plot. The horizontal axis always runs from 0 to 1. */
class Frame {
  readonly horizontal = scaleOver([0, 1]);

  constructor(readonly vertical: Scale) {}

  x(share: number): number {
    return rounded(AREA.left + this.horizontal.place(share) * (AREA.right - AREA.left));
  }

  y(share: number): number {
    return rounded(AREA.bottom - this.vertical.place(share) * (AREA.bottom - AREA.top));
  }

  through(places: readonly (readonly [number, number])[]): string {
    return places.map(([x, y]) => `${this.x(x)},${this.y(y)}`).join(' ');
  }
}

interface PlotProps {
  readonly frame: Frame;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly children: ComponentChildren;
}

function Plot({ frame, xTitle, yTitle, children }: PlotProps): JSX.Element {
  const { left, right, top, bottom } = AREA;
  return (
    <svg class="plot" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`${yTitle} / ${xTitle}`}>
      {frame.horizontal.ticks.map(({ value, label }) => (
        <>
          <line class="grid" x1={frame.x(value)} x2={frame.x(value)} y1={top} y2={bottom} />
          <text x={frame.x(value)} y={bottom + 18} text-anchor="middle">
            {label}
          </text>
        </>
      ))}
      {frame.vertical.ticks.map(({ value, label }) => (
        <>
          <line class="grid" x1={left} x2={right} y1={frame.y(value)} y2={frame.y(value)} />
          <text x={left - 8} y={frame.y(value) + 4} text-anchor="end">
            {label}
          </text>
        </>
      ))}
      <text class="title" x={(left + right) / 2} y={HEIGHT - 8} text-anchor="middle">
        {xTitle}
      </text>
      <text class="title" transform={`translate(12 ${(top + bottom) / 2}) rotate(-90)`} text-anchor="middle">
        {yTitle}
      </text>
      {children}
    </svg>
  );
}

export function reliability({ reliability = [], calibration }: EvaluationReport): Section | undefined {
  const bins = reliability.filter(({ count }) => count > 0);
  if (bins.length === 0) return undefined;
  const frame = new Frame(scaleOver([0, 1]));
  const most = Math.max(...bins.map(({ count }) => count));
  return {
    title: t('Reliability'),
    about: t(
      'Can the probabilities be trusted? Below the dashed line the model is too sure. Larger dots hold more tokens.',
    ),
    half: true,
    body: (
      <>
        <Plot frame={frame} xTitle={t('Probability given')} yTitle={t('Accuracy')}>
          <line class="guide" x1={frame.x(0)} y1={frame.y(0)} x2={frame.x(1)} y2={frame.y(1)} />
          <polyline
            class="curve thin"
            points={frame.through(bins.map((bin) => [bin.confidence, bin.accuracy]))}
          />
          {bins.map(({ count, confidence, accuracy }) => (
            <circle
              class="plain"
              cx={frame.x(confidence)}
              cy={frame.y(accuracy)}
              r={rounded(LEAST_RADIUS + (MOST_RADIUS - LEAST_RADIUS) * Math.sqrt(count / most))}
            >
              <title>
                {t(
                  'Given {0}, right {1} (tokens: {2})',
                  percent(confidence, 1),
                  percent(accuracy, 1),
                  whole(count),
                )}
              </title>
            </circle>
          ))}
        </Plot>
        {calibration && (
          <p class="finding">
            {t(
              'On average, probability and accuracy are {0} points apart.',
              points(calibration.expectedError),
            )}
          </p>
        )}
      </>
    ),
  };
}

function thresholdOf(calibration: NonNullable<EvaluationReport['calibration']>): string {
  const { threshold, accepted, precision, targetPrecision } = calibration;
  const aim = percent(targetPrecision, 1);
  if (precision === null)
    return t('The model accepts nothing here, as it aims to be right {0} of the time.', aim);
  return t(
    "The model's threshold of {0} accepts {1} of the tokens, and {2} of those are right. It aims at {3}, the dashed line.",
    percent(threshold, 1),
    percent(accepted, 1),
    percent(precision),
    aim,
  );
}

export function acceptance({ acceptance, calibration }: EvaluationReport): Section | undefined {
  if (!acceptance?.length) return undefined;
  const { targetPrecision, accepted, precision } = calibration ?? {};
  const curve = acceptance.toSorted((a, b) => a.accepted - b.accepted);
  const frame = new Frame(
    scaleOver([1, targetPrecision ?? 1, precision ?? 1, ...curve.map((point) => point.precision)]),
  );
  const marker = accepted && typeof precision === 'number' && { x: frame.x(accepted), y: frame.y(precision) };
  return {
    title: t('Accepting suggestions'),
    about: t('Accept the surest suggestions unseen: the more you accept, the fewer of them are right.'),
    half: true,
    body: (
      <>
        <Plot frame={frame} xTitle={t('Share of tokens accepted')} yTitle={t('Precision')}>
          {targetPrecision !== undefined && (
            <line
              class="guide"
              x1={AREA.left}
              x2={AREA.right}
              y1={frame.y(targetPrecision)}
              y2={frame.y(targetPrecision)}
            />
          )}
          <polyline
            class="curve"
            points={frame.through(curve.map((point) => [point.accepted, point.precision]))}
          />
          {curve.length === 1 && (
            <circle class="plain" cx={frame.x(curve[0].accepted)} cy={frame.y(curve[0].precision)} r="4" />
          )}
          {!!marker && (
            <g class="doubtful">
              <line x1={marker.x} x2={marker.x} y1={marker.y} y2={AREA.bottom} />
              <circle cx={marker.x} cy={marker.y} r="5" />
              <text
                class="title"
                x={marker.x + (accepted > 0.5 ? -8 : 8)}
                y={AREA.bottom - 8}
                text-anchor={accepted > 0.5 ? 'end' : 'start'}
              >
                {t("The model's threshold")}
              </text>
            </g>
          )}
        </Plot>
        {calibration && <p class="finding">{thresholdOf(calibration)}</p>}
      </>
    ),
  };
}
