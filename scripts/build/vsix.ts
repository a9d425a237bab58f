import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../server/src/base/atomic-file';
import { run } from '../support/programs';
import { ROOT, scratchFolder } from '../support/task';

const README = 'dist/README.md';

/** VS Code's extension page resolves no relative address, so such images go and such links become text. */
export function withoutRelativeAddresses(markdown: string): string {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)|<img\b[^>]*\bsrc="(?!https:)[^>]*>/g, '')
    .replace(/\[([^\]]*)\]\((?!\w+:|#)[^)]*\)/g, '$1');
}

/** Packs what the build made into a .vsix, by default a temporary one, and returns its path. */
export async function packageVsix(path = join(scratchFolder(), 'disamb.vsix')): Promise<string> {
  const readme = await readFile(join(ROOT, 'README.md'), 'utf8');
  await writeAtomically(join(ROOT, README), withoutRelativeAddresses(readme));
  const options = ['--no-dependencies', '--allow-missing-repository', '--readme-path', README, '--out', path];
  await run(process.execPath, [require.resolve('@vscode/vsce/vsce'), 'package', ...options]);
  return path;
}
