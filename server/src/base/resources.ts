import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that holds `dist` and `server/resources`, whether we run from a bundle or from source. */
function packageRoot(): string {
  let folder = __dirname;
  while (!existsSync(join(folder, 'server', 'resources'))) {
    if (dirname(folder) === folder) throw new Error(`Disamb's resources are missing above ${__dirname}.`);
    folder = dirname(folder);
  }
  return folder;
}

export function resourcePath(...parts: string[]): string {
  return join(packageRoot(), 'server', 'resources', ...parts);
}

export function bundlePath(name: string): string {
  return join(packageRoot(), 'dist', name);
}
