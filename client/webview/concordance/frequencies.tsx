import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { percent, whole } from '../../../common/numbers';
import type { Frequency } from '../../../server/src/lsp/messages';
import { Select } from './controls';
import { LongList } from './long-list';
import type { Results, Search } from './search';

interface Props {
  readonly search: Search;
  readonly results: Results;
}

/** The size and the highest count of the frequency table that `key` names. */
interface Extent {
  readonly key: string;
  readonly total: number;
  readonly highest: number;
}

export function Frequencies({ search, results: { id, hits, attributes } }: Props): JSX.Element {
  const { by } = search.state;
  const key = `${id} ${by}`;
  const [measured, setMeasured] = useState<Extent>();
  useEffect(() => {
    search
      .call('frequencies', { id, by, from: 0, count: 1 })
      .then(
        ({ total, rows }) => setMeasured({ key, total, highest: rows.at(0)?.count ?? 0 }),
        search.showError,
      );
  }, [key]);
  const extent = measured?.key === key ? measured : undefined;
  const labels = new Map([
    ['form', t('form')],
    ['lemma', t('lemma')],
    ['tag', t('tag')],
    ...attributes.map(({ name }) => [name, name] as const),
  ]);
  return (
    <>
      <div class="line">
        <Select
          label={t('Count by')}
          value={by}
          options={[...labels]}
          change={(by) => search.update({ by })}
        />
        {extent && <span class="muted">{t('Different values: {0}', whole(extent.total))}</span>}
      </div>
      {extent && (
        <LongList<Frequency>
          key={key}
          label={t('Frequencies')}
          count={extent.total}
          rowLines={1}
          load={async (from, count) => (await search.call('frequencies', { id, by, from, count })).rows}
          failed={search.showError}
          draw={(row) => (
            <div class="frequency">
              <span>{whole(row.count)}</span>
              <span class="muted">{percent(row.count / hits, 1)}</span>
              <span class="bar">
                <span style={{ width: `${(100 * row.count) / extent.highest}%` }} />
              </span>
              <span class="value">{row.value}</span>
            </div>
          )}
        />
      )}
    </>
  );
}
