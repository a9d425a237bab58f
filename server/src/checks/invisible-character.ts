import { t } from '@vscode/l10n';
import { invisibleIn } from '../morphology/spelling';
import type { TokenCheck } from './finding';

/** Disamb looks past such a character, but other tools take the form for another word. */
export const invisibleCharacter: TokenCheck = {
  code: 'invisible-character',
  severity: 'warning',
  check({ form, formSpan }) {
    const found = invisibleIn(form);
    if (found === undefined) return [];
    const code = `U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    const names: Partial<Record<string, string>> = {
      '\u00AD': t('a soft hyphen'),
      '\u200B': t('a zero-width space'),
      '\u2060': t('a word joiner'),
      '\uFEFF': t('a byte-order mark'),
    };
    const name = names[found] ?? t('a control of direction or layout');
    return [{ ...formSpan, message: t('The form has an invisible character: {0}, {1}.', code, name) }];
  },
};
