import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { MOST_MEGABYTES, readRegularFile } from '../base/read-file';
import { unreadable } from '../base/unreadable';
import { withoutHomonymSuffix } from '../corpus/choice';
import { openCorpus } from '../corpus/source';
import { startsLikeAutomaton } from './arcs';
import { MorfologikDictionary } from './morfologik-dictionary';
import { readSettings, type MorfologikSettings } from './morfologik-info';
import { WordListBuilder, type WordListData } from './word-list';

interface CompiledData {
  readonly automaton: Uint8Array;
  readonly settings: MorfologikSettings;
  /** Some of its tags, to tell whether it suits a tagset. Older models have none. */
  readonly sampleTags?: readonly string[];
}

/** A user's dictionary, in a shape that a model file can hold. */
export type UserDictionary = { readonly name: string } & (CompiledData | { readonly list: WordListData });

/** SGJP's source file has its licence between `#<COPYRIGHT>` and `#</COPYRIGHT>`. */
const NOTICE_MARK = /^#<\/?[A-Z]+>\s*$/;

/** Where a compiled dictionary's settings may be. The first is the usual place. */
export function infoPathsOf(path: string): string[] {
  return [`${path.slice(0, path.length - extname(path).length)}.info`, `${path}.info`];
}

function readMorfologik(path: string, automaton: Buffer): UserDictionary {
  const candidates = infoPathsOf(path);
  const infoPath = candidates.find((candidate) => existsSync(candidate));
  if (!infoPath)
    throw new InputError(
      t('{0} needs {1} beside it, which says how its entries are encoded.', path, candidates[0]),
    );
  const settings = readSettings(infoPath);
  const sampleTags = new MorfologikDictionary(automaton, settings, path).sampleTags();
  return { name: basename(path), automaton, settings, sampleTags };
}

async function readWordList(path: string, content: Buffer): Promise<UserDictionary> {
  const builder = new WordListBuilder();
  let inNotice = false;
  let unzippedLength = 0;
  for await (const batch of (await openCorpus(path, { from: 'text' }, content)).blocks()) {
    for (const { block, line: firstLine } of batch) {
      unzippedLength += block.text.length;
      if (unzippedLength > MOST_MEGABYTES.dictionary * 2 ** 20)
        throw new InputError(
          t('{0} is larger than the limit of {1} MB for such a file.', path, MOST_MEGABYTES.dictionary),
        );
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
    const content = readRegularFile(path, 'dictionary');
    return startsLikeAutomaton(content) ? readMorfologik(path, content) : await readWordList(path, content);
  } catch (error) {
    throw unreadable(path, error);
  }
}
