import { t } from '@vscode/l10n';
import { asLabel } from '../wording';
import type { TokenCheck } from './finding';

export const ruleViolation: TokenCheck = {
  code: 'rule-violation',
  severity: 'warning',
  check: (token, _judgement, { verdicts }) =>
    (verdicts?.get(token)?.violations ?? []).map(({ rule, reading }) => {
      const { tag, tagSpan } = token.readings[reading];
      const message = t(
        '"{0}" is tagged {1}, which the rule "{2}" forbids ({3}).',
        asLabel(token.form),
        asLabel(tag),
        asLabel(rule.name),
        `${asLabel(rule.file)}:${rule.line}`,
      );
      return { ...tagSpan, message };
    }),
};
