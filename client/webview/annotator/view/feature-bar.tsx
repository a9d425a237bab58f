import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { ReadingView } from '../state';
import { Button } from './controls';
import { fieldName } from './wording';

/** The highlighted reading as the file would have it. A click on a feature lists the ways to change it. */
export function FeatureBar({ reading }: { reading: ReadingView | undefined }): VNode {
  const parts = reading?.parts.filter(({ attribute }) => attribute !== 'XPOS') ?? [];
  return (
    <div class="feature-bar" role="group" aria-label={t('Features')}>
      {parts.map((part) => (
        <Button
          key={part.attribute}
          action={{ type: 'change-feature', attribute: part.attribute }}
          label={`${part.attributeGloss}: ${part.gloss}`}
        >
          {fieldName(part)}
        </Button>
      ))}
      {reading && (
        <Button action={{ type: 'command', command: 'change-feature' }} label={t('Add a feature')}>
          +
        </Button>
      )}
      <code title="XPOS">{reading?.xpos}</code>
    </div>
  );
}
