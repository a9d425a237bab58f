import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { State } from '../state';
import { Button, CommandButton } from './controls';

const SIGNS = { info: 'i', warning: '!', error: '×' };

function Done({ state }: { state: State }): VNode | null {
  const { counts, order } = state;
  if (state.phase !== 'ready' || counts.tokens === 0 || order === 'review') return null;
  const allDecided = counts.undecided === 0;
  if (!allDecided && !(order === 'doubtful' && counts.complete && counts.doubts === 0)) return null;
  return (
    <div class="notice done" role="status">
      <span class="sign" aria-hidden="true">
        ✓
      </span>
      <span>{allDecided ? t('Every token is decided.') : t('No doubts are left.')}</span>
      {allDecided && state.model !== undefined && (
        <Button action={{ type: 'order', order: 'review' }} look="primary">
          {t('Review the choices')}
        </Button>
      )}
      {!state.readOnly && (
        <CommandButton command={allDecided ? 'save' : 'accept-confident'} primary={!allDecided} />
      )}
    </div>
  );
}

/** They float over the foot of the text, so that their coming and going moves nothing. */
export function Notices({ state }: { state: State }): VNode {
  return (
    <div class="notices">
      {state.notices.map(({ severity, text, passing }) => (
        <div key={text} class={`notice ${severity}`} role={severity === 'info' ? 'status' : 'alert'}>
          <span class="sign" aria-hidden="true">
            {SIGNS[severity]}
          </span>
          <span>{text}</span>
          {passing && (
            <Button action={{ type: 'dismiss' }} label={t('Close')}>
              ×
            </Button>
          )}
        </div>
      ))}
      <Done state={state} />
    </div>
  );
}
