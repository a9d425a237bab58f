// `npm start [-- --port N]`: VS Code with the extension, on examples/.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { packageVsix } from './build/vsix';
import { run } from './support/programs';
import { ROOT, runTask } from './support/task';
import { startCodeServer } from './vscode/code-server';
import { findDesktop } from './vscode/desktop';

const EXAMPLES = join(ROOT, 'examples');

async function serve(port: number): Promise<never> {
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ password, port, vsix: await packageVsix(), args: [EXAMPLES] });
  console.log('VS Code is running with Disamb. Open it in a browser, and press Ctrl+C here to stop it.');
  console.log(`  Address:  ${server.origin}/`);
  console.log(`  Password: ${password}`);
  throw new Error(`code-server ended:\n${await server.ended}`);
}

runTask(async (args) => {
  const { port = '0' } = parseArgs({ args, options: { port: { type: 'string' } } }).values;
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`"${port}" is not a port number.`);
  const desktop = findDesktop();
  if (desktop) await run(desktop.cli, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES]);
  else await serve(Number(port));
});
