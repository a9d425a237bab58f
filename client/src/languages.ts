import type { TextDocument } from 'vscode';
import { contributes } from '../../package.json';

/** The view type of the annotation editor. */
export const ANNOTATOR = 'disamb.annotator';

export function languageOf(format: string): string {
  return `disamb-${format}`;
}

/** The languages of corpora, one for each format. */
export const LANGUAGES = contributes.languages
  .map(({ id }) => id)
  .filter((id) => id.startsWith(languageOf('')));

/** The language of rule files, in either syntax. Only corpora have the prefix `disamb-`. */
export const RULES = 'wccl';

/** The URI schemes that the server serves. Others, such as the old side of a diff, get highlighting only. */
export const SCHEMES = ['file', 'untitled'];

export function isCorpus({ languageId, uri }: TextDocument): boolean {
  return LANGUAGES.includes(languageId) && SCHEMES.includes(uri.scheme);
}
