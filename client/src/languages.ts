import type { TextDocument } from 'vscode';

const FORMATS = ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag', 'morfeusz', 'shorthand'];

/** The view type of the annotation editor. */
export const ANNOTATOR = 'disamb.annotator';

export function languageOf(format: string): string {
  return `disamb-${format}`;
}

export const LANGUAGES = FORMATS.map(languageOf);

/** The language of rule files, in either syntax. Only corpora have the prefix `disamb-`. */
export const RULES = 'wccl';

/** Others, such as the old side of a diff, get highlighting only. */
export const SCHEMES = ['file', 'untitled'];

export function isCorpus({ languageId, uri }: TextDocument): boolean {
  return LANGUAGES.includes(languageId) && SCHEMES.includes(uri.scheme);
}
