import { config, t } from '@vscode/l10n';

export type Language = 'en' | 'pl';

/** What an editor tells of its interface. */
export interface Localisation {
  readonly locale?: string;
  /** From the English of a message to its translation. */
  readonly translations?: Readonly<Record<string, string>>;
}

/** One for each thread. Until it is set, as on the command line, everything is in English. */
let current: Localisation = {};
let language: Language = 'en';
let pluralRules: Intl.PluralRules | undefined;

export function localise(localisation: Localisation): void {
  current = localisation;
  language = /^pl\b/i.test(localisation.locale ?? '') ? 'pl' : 'en';
  pluralRules = undefined;
  config({ contents: localisation.translations ?? {} });
}

/** To hand on to another thread. */
export function currentLocalisation(): Localisation {
  return current;
}

export function interfaceLanguage(): Language {
  return language;
}

/**
 * A message whose `{0}` is a count. Its translations are keyed by the count's plural category:
 * `{0} token/one`, `{0} tokens/few` and `{0} tokens/many`.
 */
export function plural(count: number, one: string, other: string, ...args: (string | number)[]): string {
  pluralRules ??= new Intl.PluralRules(language);
  return t({
    message: count === 1 ? one : other,
    comment: [pluralRules.select(count)],
    args: [count.toLocaleString(language), ...args],
  });
}
