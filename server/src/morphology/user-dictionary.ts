import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { readHead } from '../../../common/files';
import { InputError } from '../base/errors';
import { unreadable } from '../base/unreadable';
import { withoutHomonymSuffix } from '../corpus/choice';
import { openCorpus } from '../corpus/source';
import { Automaton } from './automaton';
import { readSettings, type MorfologikSettings } from './morfologik-info';
import { WordListBuilder, type WordListData } from './word-list';

/** A user's dictionary, in a shape that a model file can hold. */
export type UserDictionary = { readonly name: string } & (
  { readonly automaton: Uint8Array; readonly settings: MorfologikSettings } | { readonly list: WordListData }
);

/** SGJP's source file has its licence between `#<COPYRIGHT>` and `#</COPYRIGHT>`. */
const NOTICE_MARK = /^#<\/?[A-Z]+>\s*$/;

async function readMorfologik(path: string): Promise<UserDictionary> {
  const automaton = await readFile(path);
  // Checks the header now, while the path is at hand for the message.
  new Automaton(automaton, path);
  const infoPath = `${path.replace(/\.dict$/i, '')}.info`;
  if (!existsSync(infoPath))
    throw new InputError(
      t('{0} needs {1} beside it, which says how its entries are encoded.', path, infoPath),
    );

  return { name: basename(path), automaton, settings: readSettings(infoPath) };
}

async function readWordList(path: string): Promise<UserDictionary> {
  const builder = new WordListBuilder();
  let inNotice = false;
  for await (const batch of (await openCorpus(path, { from: 'text' })).blocks()) {
    for (const { block, line: firstLine } of batch) {
      for (const [index, line] of block.text
        .normalize()
        .split(/\r\n?|\n/)
        .entries()) {
        if (NOTICE_MARK.test(line)) inNotice = !line.startsWith('#</');
        if (inNotice) continue;
        const [form, lemma = '', tag = ''] = line.split('\t', 3).map((field) => field.trim());
        if (form && lemma && tag)
          builder.add(form, lemma.includes(':') ? withoutHomonymSuffix(lemma) : lemma, tag);
        else if (line.trim() !== '' && !line.startsWith('#')) {
          throw new InputError(
            t(
              '{0}:{1}: A line of a dictionary needs a form, a lemma and a tag, with tabs between them.',
              path,
              firstLine + index,
            ),
          );
        }
      }
    }
  }
  const list = builder.finish();
  if (list.entries.length === 0) throw new InputError(t('The dictionary {0} has no entries.', path));
  return { name: basename(path), list };
}

/** Reads a Morfologik `.dict`, or lines of form, lemma and tag. */
export async function readUserDictionary(path: string): Promise<UserDictionary> {
  try {
    return (await readHead(path, 4)).toString('latin1') === '\\fsa'
      ? await readMorfologik(path)
      : await readWordList(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}
