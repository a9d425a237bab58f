import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { detectEncoding } from './detect-encoding';
import { InputError } from './errors';
import { readRegularFile } from './read-file';
import { unreadable } from './unreadable';

/** A small file of definitions: a tagset, rules, templates or a configuration. */
export interface TextFile {
  /** The name that messages use. */
  readonly name: string;
  readonly text: string;
}

/** Decodes a whole file, without its byte-order mark. Throws at an invalid byte; `path` is for that message. */
export function decodeText(bytes: Buffer, path: string): string {
  const { encoding } = detectEncoding(bytes);
  const { text, length } = encoding.decode(bytes);
  if (length === bytes.length) return text.replace(/^\uFEFF/, '');
  throw new InputError(
    t(
      '{0}:{1}: The text is not valid {2} here. The file is damaged, or in an encoding that Disamb cannot detect. Save it as UTF-8.',
      path,
      text.split(/\r\n?|\n/).length,
      encoding.name,
    ),
  );
}

export function readTextFile(path: string): TextFile {
  try {
    return { name: basename(path), text: decodeText(readRegularFile(path, 'definitions'), path).normalize() };
  } catch (error) {
    throw unreadable(path, error);
  }
}
