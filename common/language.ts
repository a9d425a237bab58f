export type Language = 'en' | 'pl';

/** Each thread and webview has its own. Until it is set, as on the command line, it is English. */
let language: Language = 'en';

export function setLanguage(locale = ''): void {
  language = /^pl\b/i.test(locale) ? 'pl' : 'en';
}

export function interfaceLanguage(): Language {
  return language;
}
