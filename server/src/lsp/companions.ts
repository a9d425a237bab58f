import { existsSync } from 'node:fs';
import { t } from '@vscode/l10n';
import { InputError, messageOf } from '../base/errors';
import { readRegularFile } from '../base/read-file';
import { decodeText } from '../base/text-file';
import type { Companions } from '../corpus/format';

/** The files beside a document, as they are on disk. `a.rel.xml` goes with `a.xml` and with `a.ccl.xml`. */
export function companionsOf(document: string | undefined): Companions {
  return (extension) => {
    if (document === undefined) return undefined;
    const stem = document.replace(/\.\w+$/, '');
    const paths = [stem, stem.replace(/\.ccl$/, '')].map((name) => name + extension);
    const path = paths.find((one) => existsSync(one));
    if (path === undefined) return undefined;
    try {
      return decodeText(readRegularFile(path, 'companion'), path);
    } catch (error) {
      throw new InputError(t('The edit may affect {0}, which cannot be read: {1}', path, messageOf(error)));
    }
  };
}
