import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { whole } from '../../../../common/numbers';
import { NEXT_ORDER_KEY } from '../keys';
import type { Order, State } from '../state';
import { Bar, Button, useDispatch } from './controls';
import { roughPercent } from './wording';

function OrderPicker({ order }: { order: Order }): VNode {
  const dispatch = useDispatch();
  const orders: [Order, string, string][] = [
    ['undecided', t('Undecided'), t('Every undecided token, in text order')],
    ['doubtful', t('Doubtful'), t('Only the doubtful tokens, in text order')],
    ['least-certain', t('Least certain'), t('The least certain token first')],
    ['review', t('Review'), t('Existing choices that the model doubts')],
  ];
  return (
    <div class="orders" role="radiogroup" aria-label={t('Order of work')}>
      {orders.map(([value, name, meaning]) => (
        <button
          key={value}
          type="button"
          role="radio"
          tabIndex={-1}
          aria-checked={value === order}
          title={`${meaning} (${NEXT_ORDER_KEY})`}
          onClick={() => dispatch({ type: 'order', order: value })}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

export function Header({ state }: { state: State }): VNode {
  const { counts, current, conflict, model } = state;
  const decided = counts.tokens > 0 ? 1 - counts.undecided / counts.tokens : 0;
  const sentence = (conflict?.sentence ?? current?.address.sentence ?? 0) + 1;
  return (
    <header class="header">
      <div class="figures">
        <span class="position">{t('Sentence {0} of {1}', whole(sentence), whole(counts.sentences))}</span>
        <span
          class="progress"
          title={t('Undecided: {0} of {1}', whole(counts.undecided), whole(counts.tokens))}
        >
          <Bar share={decided} />
          {t('{0} decided', roughPercent(decided))}
        </span>
        <Button action={{ type: 'command', command: 'next-doubt' }} look="doubts" disabled={!counts.doubts}>
          {t('Doubtful: {0}', whole(counts.doubts) + (counts.complete ? '' : '…'))}
        </Button>
        {state.readOnly && <span class="chip">{t('Read-only')}</span>}
        <span class="model">{model === undefined ? t('No model') : t('Model: {0}', model)}</span>
      </div>
      <OrderPicker order={state.order} />
    </header>
  );
}
