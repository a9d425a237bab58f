import { writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { cachedFolder } from '../support/cache';
import { requirePrograms, run } from '../support/programs';

const CODE_SERVER_VERSION = '4.139.1';
/** code-server needs a newer Node than development does. */
const NODE_VERSION = '24.23.0';
const NODE_PACKAGE = `node-linux-${process.arch}`;
/** The only native modules without which VS Code does not start. */
const NATIVE_MODULES = ['@vscode/spdlog', '@vscode/native-watchdog'];

async function installInto(folder: string): Promise<void> {
  await requirePrograms({ 'g++': 'g++', make: 'make', python3: 'python3' });
  console.error(`Installing code-server ${CODE_SERVER_VERSION}: 800 MB and a minute or two, this once`);
  const dependencies = { 'code-server': CODE_SERVER_VERSION, [NODE_PACKAGE]: NODE_VERSION };
  await writeFile(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  await run('npm', install, { cwd: folder });

  // This stands in for code-server's own install script, which downloads from outside the registry.
  const node = join(folder, 'node_modules', NODE_PACKAGE);
  const vscode = join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  const PATH = join(node, 'bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, npm_config_nodedir: node, JOBS: 'max' };
  await run('npm', install, { cwd: vscode, env });
  await run('npm', install, { cwd: join(vscode, 'extensions'), env });
  await run('npm', ['rebuild', ...NATIVE_MODULES], { cwd: vscode, env });
}

/** The command that starts code-server, which is installed in the user's cache on first use. */
export async function codeServerCommand(): Promise<string[]> {
  if (process.platform !== 'linux') {
    throw new Error('Disamb sets up code-server on Linux only. Here it needs desktop VS Code.');
  }
  const name = `code-server-${CODE_SERVER_VERSION}-${NODE_PACKAGE}-${NODE_VERSION}`;
  const modules = join(await cachedFolder(name, installInto), 'node_modules');
  return [
    join(modules, NODE_PACKAGE, 'bin', 'node'),
    join(modules, 'code-server', 'out', 'node', 'entry.js'),
  ];
}
