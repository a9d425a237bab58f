import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../server/src/base/atomic-file';
import { ROOT } from '../support/task';

const SOURCE = join(ROOT, 'l10n', 'source');
const OUTPUT = join(ROOT, 'dist', 'l10n');

/** The English and the Polish of each message, from all the files `AREA.pl.json`. */
export async function readTranslations(): Promise<[string, string][]> {
  const names = (await readdir(SOURCE)).filter((name) => name.endsWith('.pl.json')).sort();
  const texts = await Promise.all(names.map((name) => readFile(join(SOURCE, name), 'utf8')));
  return texts.flatMap((text) => Object.entries(JSON.parse(text) as Record<string, string>));
}

/** VS Code loads one bundle for a language. */
export async function mergeTranslations(): Promise<void> {
  const bundle = Object.fromEntries(await readTranslations());
  await mkdir(OUTPUT, { recursive: true });
  await writeAtomically(join(OUTPUT, 'bundle.l10n.pl.json'), JSON.stringify(bundle));
}
