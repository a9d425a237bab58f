// Chromium and VS Code call home whatever their settings say. In a network namespace that has only
// loopback they cannot, which also shows that the extension needs no network.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isRoot, requirePrograms, run } from '../support/programs';
import { scratchFolder } from '../support/task';

/** Put before a command, this runs it, under the same process id, in a new namespace. */
export const ISOLATED = ['unshare', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'isolated'];

export async function canIsolate(): Promise<boolean> {
  if (process.platform !== 'linux' || !isRoot) return false;
  await requirePrograms({ ip: 'iproute2', unshare: 'util-linux' });
  // Root in a container often lacks the right to make namespaces.
  const [command, ...args] = ISOLATED;
  return run(command, [...args, 'true']).then(
    () => true,
    () => false,
  );
}

/** An executable that starts `program` in the namespace of a process that was started with ISOLATED. */
export async function launcherBeside(pid: number, program: string): Promise<string> {
  const launcher = join(scratchFolder(), 'launch');
  const quoted = `'${program.replaceAll("'", `'\\''`)}'`;
  await writeFile(launcher, `#!/bin/sh\nexec nsenter --target ${pid} --net ${quoted} "$@"\n`, {
    mode: 0o700,
  });
  return launcher;
}
