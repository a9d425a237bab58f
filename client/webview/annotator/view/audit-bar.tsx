import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { whole } from '../../../../common/numbers';
import type { AuditView } from '../../../../server/src/lsp/messages';
import { COMMANDS, type Command } from '../commands';
import type { State } from '../state';
import { Button, CommandButton } from './controls';
import { roughPercent } from './wording';

function Sign({ command, sign }: { command: Command; sign: string }): VNode {
  const shortcut = COMMANDS[command].key;
  return (
    <Button action={{ type: 'command', command }} label={COMMANDS[command].name()} shortcut={shortcut}>
      {sign}
    </Button>
  );
}

function FindingStatus({ audit: { finding, lost } }: { audit: AuditView }): VNode | null {
  if (!finding) return lost ? <span class="chip">{t('No longer in the file')}</span> : null;
  if (finding.standing !== 'open')
    return <span class="chip">✓ {finding.standing === 'fixed' ? t('Changed') : t('Marked as correct')}</span>;
  return (
    <span class="muted score" title={t('How likely this is to be an error')}>
      {roughPercent(finding.score)}
    </span>
  );
}

/** The audit's toolbar. It is always one line, so that nothing jumps. The reasons are by the readings. */
export function AuditBar({ state, audit }: { state: State; audit: AuditView }): VNode {
  const { finding, total, position, lost } = audit;
  const rank = finding?.rank ?? (lost ? position : undefined);
  const marking = state.current?.marking;
  return (
    <div class="audit" role="toolbar" aria-label={t('Audit')}>
      <strong class="rank">
        {rank === undefined
          ? t('Findings: {0}', whole(total))
          : t('Finding {0} of {1}', whole(rank), whole(total))}
      </strong>
      <FindingStatus audit={audit} />
      <div class="actions">
        {finding?.fix && (
          <Button
            action={{ type: 'command', command: 'apply-fix' }}
            look="primary"
            label={finding.fix.title}
            shortcut={COMMANDS['apply-fix'].key}
            disabled={state.readOnly}
          >
            <span>{finding.fix.title}</span>
          </Button>
        )}
        {marking && (
          <Button
            action={{ type: 'command', command: 'mark-correct' }}
            shortcut={COMMANDS['mark-correct'].key}
          >
            {marking === 'marked' ? t('Take the mark back') : COMMANDS['mark-correct'].name()}
          </Button>
        )}
      </div>
      <div class="navigation">
        <Sign command="previous-finding" sign="←" />
        <Sign command="next-finding" sign="→" />
        <CommandButton command="list-findings" />
        <Button action={{ type: 'close-audit' }} label={t('Close the audit')}>
          ×
        </Button>
      </div>
    </div>
  );
}
