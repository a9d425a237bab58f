import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { findProgram } from '../support/programs';

export interface Desktop {
  /** The application itself. */
  executable: string;
  /** Its `code` command. */
  cli: string;
}

function usualPlaces(): string[] {
  const { LOCALAPPDATA = '', ProgramFiles = '', DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'darwin') {
    return ['Code', 'Electron'].map((name) => `/Applications/Visual Studio Code.app/Contents/MacOS/${name}`);
  }
  if (process.platform === 'win32') {
    const parents = [join(LOCALAPPDATA, 'Programs'), ProgramFiles];
    return parents.map((parent) => join(parent, 'Microsoft VS Code', 'Code.exe'));
  }
  if (!DISPLAY && !WAYLAND_DISPLAY) return [];
  const cli = findProgram('code');
  const besideCli = cli ? [join(realpathSync(cli), '..', '..', 'code')] : [];
  return [...besideCli, '/usr/share/code/code', '/snap/code/current/usr/share/code/code'];
}

/** Desktop VS Code, if it is installed and has a screen. DISAMB_VSCODE is its path, or `code-server`. */
export function findDesktop(): Desktop | undefined {
  const chosen = process.env.DISAMB_VSCODE;
  if (chosen === 'code-server') return undefined;
  if (chosen && !existsSync(chosen)) throw new Error(`DISAMB_VSCODE names ${chosen}, which does not exist.`);
  const executable = chosen || usualPlaces().find((path) => existsSync(path));
  return executable ? { executable, cli: resolveCliPathFromVSCodeExecutablePath(executable) } : undefined;
}
