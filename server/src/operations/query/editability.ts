import { access, constants, stat } from 'node:fs/promises';
import { t } from '@vscode/l10n';
import { MAX_EDITABLE_BYTES } from '../../../../common/limits';
import { UTF8 } from '../../base/encoding';
import { InputError } from '../../base/errors';
import { openBytes } from '../../corpus/byte-source';
import type { Format } from '../../corpus/format';
import { identify } from '../../corpus/identify';
import type { Editors } from './texts';

/**
 * Whether an editor can change a file and save it with every other byte as it was.
 * An InputError says why not.
 */

const BEYOND_ASCII = /[^\0-\x7f]/gu;

/** Escapes the characters of new text that the file's encoding lacks. */
export type Escaper = (text: string) => string;

async function checkStorage(path: string): Promise<void> {
  const { size, mode } = await stat(path);
  if (size > MAX_EDITABLE_BYTES)
    throw new InputError(t('The file is too large to edit. "Disamb: Split File" makes smaller parts.'));
  const isWritable = await access(path, constants.W_OK).then(
    () => (mode & 0o222) !== 0,
    () => false,
  );
  if (!isWritable) throw new InputError(t('The file is read-only.'));
}

export async function escaperFor(path: string, format: Format, editors: Editors): Promise<Escaper> {
  const warning = editors.misdecoded.get(path);
  if (warning !== undefined) throw new InputError(warning);
  if (format.importedAs)
    throw new InputError(t('{0} is only read. Convert the file to edit it.', format.title));
  const bytes = await openBytes(path).catch(() => {
    throw new InputError(t('The file is no longer on disk.'));
  });
  const { encoding, hasMark } = await identify(bytes, {}).finally(() => bytes.close());
  if (bytes.gzipped) throw new InputError(t('The file is compressed. Unpack it to edit it.'));
  await checkStorage(path);

  const open = editors.texts.get(path)?.text;
  if (open === undefined && encoding !== UTF8 && !hasMark) {
    throw new InputError(
      t('The file is in {0}, which the editor may misread. Open it in that encoding first.', encoding.name),
    );
  }
  // Text that is all ASCII does not show whether the editor will save it in the code page that it declares.
  const lacking = encoding.lacking && (open?.search(BEYOND_ASCII) === -1 ? BEYOND_ASCII : encoding.lacking);
  const escape = (character: string): string => {
    if (format.escapeCharacter) return format.escapeCharacter(character);
    throw new InputError(t('The file is in {0}, which has no "{1}".', encoding.name, character));
  };
  return (text) => (lacking ? text.replace(lacking, escape) : text);
}

/** Takes the pieces of a file in turn. An editor gives all the lines of a file one ending. */
export function lineEndingWatch(): (text: string) => void {
  let [hasLf, hasCrLf, afterCr] = [false, false, false];
  return (piece) => {
    const text = afterCr ? `\r${piece}` : piece;
    afterCr = text.endsWith('\r');
    hasLf ||= /(?<!\r)\n/.test(text);
    hasCrLf ||= text.includes('\r\n');
    if ((hasLf && hasCrLf) || /\r[^\n]/.test(text))
      throw new InputError(
        t('The file mixes line endings, which the editor would all rewrite. Open it first.'),
      );
  };
}
