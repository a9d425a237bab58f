import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { unzipSync } from 'fflate';
import { writeAtomically } from '../../server/src/base/atomic-file';
import { messageOf } from '../../server/src/base/errors';
import { cachedFolder } from '../support/cache';
import { findProgram, run, updateAptLists } from '../support/programs';
import { scratchFolder } from '../support/task';

const SHA256 = '47b5ba7e807d11112ba00f8cf615712b8615f92fcdf5e5e40463542733a1ebcb';
const FILES = ['polish.dict', 'polish.info', 'polish.LICENSE.txt'];
const DEBIAN_PACKAGE = 'libmorfologik-stemming2-java';
const MAVEN_CENTRAL = 'https://repo.maven.apache.org/maven2';
const MAVEN_ARTIFACT = 'org/carrot2/morfologik-polish/2.1.6/morfologik-polish-2.1.6.jar';
const DOWNLOAD_TIMEOUT_MS = 120_000;

/** Contents by file name. */
type Files = Record<string, Uint8Array>;

export interface Source {
  name: string;
  read(): Promise<Files>;
}

function filesInJar(jar: Uint8Array): Files {
  return Object.fromEntries(Object.entries(unzipSync(jar)).map(([path, bytes]) => [basename(path), bytes]));
}

function filesInFolder(folder: string): Files {
  const present = FILES.filter((name) => existsSync(join(folder, name)));
  return Object.fromEntries(present.map((name) => [name, readFileSync(join(folder, name))]));
}

/** The jar, or a folder with its three files. */
export function localSource(path: string): Source {
  return {
    name: path,
    read: async () =>
      (await stat(path)).isDirectory() ? filesInFolder(path) : filesInJar(await readFile(path)),
  };
}

export function mavenSource(repository: string): Source {
  const url = `${repository.replace(/\/$/, '')}/${MAVEN_ARTIFACT}`;
  return {
    name: url,
    async read() {
      const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) });
      if (!response.ok) throw new Error(`HTTP status ${response.status}`);
      return filesInJar(new Uint8Array(await response.arrayBuffer()));
    },
  };
}

/** With package lists of its own, apt needs no root and changes nothing on the system. */
const debianSource: Source = {
  name: `Debian's ${DEBIAN_PACKAGE}`,
  async read() {
    if (!findProgram('apt-get')) throw new Error('this system has no apt-get');
    const cwd = scratchFolder();
    await mkdir(join(cwd, 'lists', 'partial'), { recursive: true });
    await mkdir(join(cwd, 'cache'));
    const options = ['-o', `Dir::State::Lists=${cwd}/lists`, '-o', `Dir::Cache=${cwd}/cache`];
    await updateAptLists(options);
    await run('apt-get', [...options, 'download', DEBIAN_PACKAGE], { cwd });
    const archives = (await readdir(cwd)).filter((name) => name.endsWith('.deb'));
    await run('dpkg-deb', ['--extract', ...archives, 'root'], { cwd });
    return filesInJar(await readFile(join(cwd, 'root/usr/share/java/morfologik-polish.jar')));
  },
};

function configuredSources(): Source[] {
  const { DISAMB_DICTIONARY, DISAMB_MAVEN_REPOSITORY } = process.env;
  if (DISAMB_DICTIONARY) return [localSource(DISAMB_DICTIONARY)];
  return [debianSource, mavenSource(DISAMB_MAVEN_REPOSITORY || MAVEN_CENTRAL)];
}

function problemIn(files: Files): string | undefined {
  const missing = FILES.find((name) => !(name in files));
  if (missing) return `${missing} is missing`;
  const digest = createHash('sha256').update(files['polish.dict']).digest('hex');
  return digest === SHA256 ? undefined : `polish.dict has the SHA-256 ${digest}, not ${SHA256}`;
}

/** Copies the dictionary from the first source that has the right one. */
export async function copyDictionary(sources: Source[], folder: string): Promise<void> {
  const problems: string[] = [];
  for (const source of sources) {
    try {
      const files = await source.read();
      const problem = problemIn(files);
      if (problem) throw new Error(problem);
      for (const name of FILES) await writeAtomically(join(folder, name), files[name]);
      return;
    } catch (error) {
      problems.push(`  ${source.name}: ${messageOf(error)}`);
    }
  }
  const advice = 'Set DISAMB_DICTIONARY to the path of morfologik-polish-2.1.6.jar.';
  throw new Error(['Could not obtain the Polish dictionary.', ...problems, advice].join('\n'));
}

/** Makes sure that `folder` holds the Morfologik dictionary of Polish and its licence. */
export async function provideDictionary(folder: string): Promise<void> {
  if (!problemIn(filesInFolder(folder))) return;
  const cached = await cachedFolder(`dictionary-${SHA256.slice(0, 12)}`, (draft) => {
    console.error('Obtaining the Polish dictionary');
    return copyDictionary(configuredSources(), draft);
  });
  // Going on to the sources gets past a damaged cache.
  await copyDictionary([localSource(cached), ...configuredSources()], folder);
}
