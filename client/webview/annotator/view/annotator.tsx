import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { State } from '../state';
import { AuditBar } from './audit-bar';
import { Conflict } from './conflict';
import { CommandButton } from './controls';
import { DialogBox } from './dialogs';
import { Header } from './header';
import { completionId, DIALOG_ID, fieldId, fixId, readingId, tokenId } from './ids';
import { Notices } from './notices';
import { Readings } from './readings';
import { RunningText } from './running-text';
import { Toolbar } from './toolbar';
import { Why } from './why';

function activeId({ dialog, current }: State): string | undefined {
  if (dialog?.kind === 'add-reading') {
    const completing = dialog.focus === 'tag' && dialog.completions[dialog.highlighted];
    return completing ? completionId(dialog.highlighted) : fieldId(dialog.focus);
  }
  if (dialog?.kind === 'change-feature')
    return dialog.changes.length > 0 ? completionId(dialog.highlighted) : fieldId('tag');
  if (dialog?.kind === 'fix') return fixId(dialog.highlighted);
  if (dialog) return dialog.kind === 'edit-lemma' ? fieldId('lemma') : DIALOG_ID;
  if (!current) return undefined;
  const { address, readings, highlighted } = current;
  return readings[highlighted] ? readingId(address, highlighted) : tokenId(address);
}

function Workspace({ state }: { state: State }): VNode {
  const { current } = state;
  return (
    <>
      <Header state={state} />
      <div class="stage">
        <RunningText state={state} />
        <Notices state={state} />
      </div>
      {state.audit && <AuditBar state={state} audit={state.audit} />}
      <div class="panel">
        {state.conflict && <Conflict conflict={state.conflict} />}
        {current && <Readings current={current} />}
        {current && <Why current={current} />}
      </div>
      <Toolbar readOnly={state.readOnly} />
    </>
  );
}

function Blank({ state }: { state: State }): VNode {
  if (state.phase === 'loading') return <p class="blank loading">{t('Reading the file…')}</p>;
  return (
    <div class="blank">
      {state.phase === 'ready' && <p>{t('This file has no tokens.')}</p>}
      <Notices state={state} />
      <CommandButton command="open-source" primary />
    </div>
  );
}

/** The only element that ever has the focus, so that no click takes the keyboard away. */
export function Annotator({ state }: { state: State }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const focus = (): void => element.current?.focus({ preventScroll: true });
  useLayoutEffect(() => {
    if (document.hasFocus()) focus();
    window.addEventListener('focus', focus);
    return () => window.removeEventListener('focus', focus);
  }, []);

  const hasText = state.phase === 'ready' && state.counts.sentences > 0;
  return (
    <div
      ref={element}
      class="annotator"
      role="application"
      tabIndex={0}
      aria-label={t('Annotation editor. Press ? for the keys.')}
      aria-activedescendant={activeId(state)}
      onMouseDown={(event) => {
        event.preventDefault();
        focus();
      }}
    >
      {hasText ? <Workspace state={state} /> : <Blank state={state} />}
      {state.dialog && <DialogBox dialog={state.dialog} form={state.current?.detail.form ?? ''} />}
      <div class="spoken" role="status" aria-live="polite">
        {state.announcement}
      </div>
    </div>
  );
}
