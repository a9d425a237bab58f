import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { State } from '../state';
import { nothingLeft } from '../wording';
import { Button, CommandButton } from './controls';

const SIGNS = { info: 'i', warning: '!', error: '×' };

/** What to say when the order of work has nothing left. */
function doneText({ phase, counts, order, audit, conflict, conflictsPutOff }: State): string | undefined {
  if (conflict || conflictsPutOff) return undefined;
  if (phase !== 'ready' || counts.tokens === 0 || order === 'review' || audit) return undefined;
  if (counts.undecided === 0) return nothingLeft('undecided');
  return order === 'doubtful' && counts.complete && counts.doubts === 0 ? nothingLeft(order) : undefined;
}

function Done({ state, text }: { state: State; text: string }): VNode {
  const allDecided = state.counts.undecided === 0;
  return (
    <div class="notice done" role="status">
      <span class="sign" aria-hidden="true">
        ✓
      </span>
      <span>{text}</span>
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

/** Notices float over the foot of the text, so that showing one moves nothing. */
export function Notices({ state }: { state: State }): VNode {
  const done = doneText(state);
  const notices = state.notices.filter(({ text }) => text !== done);
  return (
    <div class="notices">
      {notices.map(({ severity, text, passing }) => (
        <div key={text} class={`notice ${severity}`} role={severity === 'info' ? undefined : 'alert'}>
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
      {state.noModel && (
        <div class="notice warning" role="status">
          <span class="sign" aria-hidden="true">
            {SIGNS.warning}
          </span>
          <span>{state.noModel}</span>
          <Button action={{ type: 'train' }} look="primary">
            {t('Train for This File')}
          </Button>
        </div>
      )}
      {state.conflictsPutOff && (
        <div class="notice warning" role="status">
          <span class="sign" aria-hidden="true">
            {SIGNS.warning}
          </span>
          <span>{t('Conflicts left: {0}', state.conflictsPutOff)}</span>
          <Button action={{ type: 'put-off-conflicts', isLater: false }} look="primary">
            {t('Settle')}
          </Button>
        </div>
      )}
      {done && <Done state={state} text={done} />}
    </div>
  );
}
