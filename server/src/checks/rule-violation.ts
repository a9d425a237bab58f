import { t } from '@vscode/l10n';
import { asLabel } from '../base/wording';
import type { Rule } from '../rules';
import type { TokenCheck } from './finding';

export function whyForbidden(form: string, tag: string, { name, file, line }: Rule): string {
  return t(
    '"{0}" is tagged {1}, which the rule "{2}" forbids ({3}).',
    asLabel(form),
    asLabel(tag),
    asLabel(name),
    `${asLabel(file)}:${line}`,
  );
}

export const ruleViolation: TokenCheck = {
  code: 'rule-violation',
  severity: 'warning',
  check: (token, _prediction, { violations }) =>
    (violations?.get(token)?.violations ?? []).map(({ rule, reading }) => {
      const { tag, tagSpan } = token.readings[reading];
      return { ...tagSpan, message: whyForbidden(token.form, tag, rule) };
    }),
};
