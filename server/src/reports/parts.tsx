import { t } from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { percent, whole } from '../../../common/numbers';
import type { Measure, Share } from '../metrics/report';
import { across } from './evaluation/scale';
import { points } from './numbers';

const SHADES = 6;

/** One section of a report page. */

export interface Section {
  readonly title: string;
  /** One line on how to read it. */
  readonly about: string;
  readonly body: ComponentChildren;
  /** Shares a row with its neighbour on a wide page. */
  readonly half?: boolean;
}

interface TableProps {
  /** The headings of the columns after the first, which names the rows. */
  readonly headings: readonly ComponentChildren[];
  readonly corner?: string;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export function Table({ headings, corner, class: kind, children }: TableProps): JSX.Element {
  return (
    <div class="scroller">
      <table class={kind}>
        <thead>
          <tr>
            <td class="corner">{corner}</td>
            {headings.map((heading) => (heading ? <th scope="col">{heading}</th> : <td />))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function Bar({ share, tone = 'plain' }: { share: Share; tone?: string }): JSX.Element {
  return (
    <td class="bar">
      <svg aria-hidden="true">
        <rect class="track" width="100%" height="100%" rx="3" />
        <rect class={tone} width={across(share ?? 0)} height="100%" rx="3" />
      </svg>
    </td>
  );
}

export function Accuracy({ measure }: { measure?: Measure }): JSX.Element {
  const deviation = measure?.deviation;
  return (
    <td>
      {percent(measure?.accuracy)}
      {deviation !== undefined && <small> ± {points(deviation)}</small>}
    </td>
  );
}

/** `unit` heads the column of counts. */
export function MeasureTable({
  unit,
  rows,
}: {
  unit: string;
  rows: (Measure & { name: string })[];
}): JSX.Element {
  return (
    <Table headings={[unit, t('Accuracy'), '']}>
      {rows.map((row) => (
        <tr>
          <th scope="row">{row.name}</th>
          <td class="quiet">{whole(row.count)}</td>
          <Accuracy measure={row} />
          <Bar share={row.accuracy} />
        </tr>
      ))}
    </Table>
  );
}

type ShareRow = readonly [name: string, share: Share, tone?: string];

export function ShareTable({ heading, rows }: { heading: string; rows: readonly ShareRow[] }): JSX.Element {
  return (
    <Table headings={[heading, '']}>
      {rows.map(([name, share, tone]) => (
        <tr>
          <th scope="row">{name}</th>
          <td>{percent(share)}</td>
          <Bar share={share} tone={tone} />
        </tr>
      ))}
    </Table>
  );
}

/** The class that colours a cell of a heat map. `heat` is from 0 to 1. */
export function shade(heat: number): string {
  return `shade-${Math.max(1, Math.ceil(heat * SHADES))}`;
}

export function SectionView({ id, title, about, body, half }: Section & { id?: string }): JSX.Element {
  return (
    <section id={id} class={half ? 'half' : undefined}>
      <h2>{title}</h2>
      <p class="about">{about}</p>
      {body}
    </section>
  );
}

/** One of the large numbers at the top of a page. */
export function Figure({ name, value, note }: { name: string; value: string; note?: string }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd class="value">{value}</dd>
      {note && <dd class="quiet">{note}</dd>}
    </div>
  );
}
