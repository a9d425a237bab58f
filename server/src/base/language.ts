import { config, t } from '@vscode/l10n';
import { interfaceLanguage, setLanguage } from '../../../common/language';
import { whole } from '../../../common/numbers';

/** The language of an editor's interface. */
export interface Localisation {
  readonly locale?: string;
  /** From the English of a message to its translation. */
  readonly translations?: Readonly<Record<string, string>>;
}

let current: Localisation = {};
let pluralRules: Intl.PluralRules | undefined;

export function localise(localisation: Localisation): void {
  current = localisation;
  setLanguage(localisation.locale);
  pluralRules = undefined;
  config({ contents: localisation.translations ?? {} });
}

/** To hand on to another thread. */
export function currentLocalisation(): Localisation {
  return current;
}

/**
 * A message whose `{0}` is a count. Its translations are keyed by the count's plural category:
 * `{0} token/one`, `{0} tokens/few` and `{0} tokens/many`.
 */
export function plural(count: number, one: string, other: string, ...args: (string | number)[]): string {
  pluralRules ??= new Intl.PluralRules(interfaceLanguage());
  return t({
    message: count === 1 ? one : other,
    comment: [pluralRules.select(count)],
    args: [whole(count), ...args],
  });
}
