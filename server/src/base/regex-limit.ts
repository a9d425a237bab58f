import { t } from '@vscode/l10n';

/** Compiling cannot be stopped, and with thousands of groups it takes very long or ends the process. */
const MOST_GROUPS = 500;

/** Why a user's regular expression must not be compiled, if it must not. */
export function whyTooComplex(source: string): string | undefined {
  const groups = source.replace(/\\./gs, '').split('(').length - 1;
  return groups > MOST_GROUPS
    ? t('The regular expression has more than the limit of {0} groups.', MOST_GROUPS)
    : undefined;
}
