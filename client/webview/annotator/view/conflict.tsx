import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { ConflictView, VersionView } from '../state';
import { Button, CommandButton, useDispatch } from './controls';

function Version({ version, withForms }: { version: VersionView; withForms: boolean }): VNode {
  const { tokens, moreTokens, lines, moreLines } = version;
  return (
    <div class="version">
      {tokens.map(({ form, chosen }, index) => (
        <p key={index}>
          {withForms && <strong>{form}</strong>}
          {chosen.length === 0 && <span class="muted">{t('undecided')}</span>}
          {chosen.map(({ lemma, tag, gloss }, at) => (
            <span key={at} title={tag}>
              <span class="lemma">{lemma}</span> {gloss || <code>{tag}</code>}
            </span>
          ))}
        </p>
      ))}
      {tokens.length === 0 && lines.length === 0 && <p class="muted">{t('nothing here')}</p>}
      {moreTokens > 0 && <p class="muted">{t('More tokens: {0}', moreTokens)}</p>}
      {lines.map((line, index) => (
        <code key={index} class="line">
          {line}
        </code>
      ))}
      {moreLines > 0 && <p class="muted">{t('More lines: {0}', moreLines)}</p>}
    </div>
  );
}

/** Stands in place of the readings while a merge conflict is being settled. */
export function Conflict({ conflict }: { conflict: ConflictView }): VNode {
  const { before, forms, after, sides, ancestor, count } = conflict;
  const dispatch = useDispatch();
  const withForms = sides.some(({ tokens }) => tokens.length !== 1 || tokens[0].form !== forms);
  return (
    <section class="conflict" aria-label={t('Merge conflict')}>
      <header>
        <strong>{t('Merge conflict')}</strong>
        <span class="context">
          {before} <mark>{forms || '…'}</mark> {after}
        </span>
        <span class="muted">{t('Conflicts left: {0}', count)}</span>
        <CommandButton command="open-source" />
        <Button action={{ type: 'put-off-conflicts', isLater: true }} shortcut="Esc">
          {t('Later')}
        </Button>
      </header>
      <div class="sides" role="listbox" aria-label={t('Merge conflict')}>
        {sides.map((version, index) => (
          <div
            key={version.side}
            class="side"
            role="option"
            onClick={() => dispatch({ type: 'keep-side', side: index })}
          >
            <kbd>{index + 1}</kbd>
            <span>
              {version.side === 'ours' ? t('Ours') : t('Theirs')} <span class="chip">{version.label}</span>
            </span>
            <Version version={version} withForms={withForms} />
          </div>
        ))}
        {ancestor && (
          <div class="side muted">
            <span />
            <span>{t('Before both')}</span>
            <Version version={ancestor} withForms={withForms} />
          </div>
        )}
      </div>
    </section>
  );
}
