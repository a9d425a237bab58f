import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { withDeadline } from '../support/deadline';
import { run } from '../support/programs';
import { atExit } from '../support/task';
import { codeServerCommand } from './install';
import { ISOLATED } from './isolation';
import { createProfile, type Settings } from './profile';

export interface CodeServerOptions {
  password: string;
  /** An extension to install first. */
  vsix?: string;
  settings?: Settings;
  /** By default, any free one. */
  port?: number;
  /** Whether to run in a network namespace of its own. */
  isolated?: boolean;
  /** Whether folders open in Restricted Mode. */
  untrusted?: boolean;
  args?: string[];
}

export interface CodeServer {
  origin: string;
  pid: number;
  /** Resolves, with all that the server printed, when it has ended. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

const FLAGS = [
  '--disable-getting-started-override',
  '--disable-proxy',
  '--disable-telemetry',
  '--disable-update-check',
];

/** Variables that would override our address or password, or hand the work to a VS Code that is running. */
const OVERRIDING = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

function environmentFor(profile: string): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OVERRIDING.test(name))),
    TMPDIR: profile,
    XDG_CACHE_HOME: profile,
    XDG_CONFIG_HOME: profile,
    XDG_DATA_HOME: profile,
    EXTENSIONS_GALLERY: '{}',
  };
}

/** Resolves when the server is listening. */
function supervise(child: ChildProcessWithoutNullStreams): Promise<CodeServer> {
  return new Promise((started, failed) => {
    child.on('error', failed);
    const { pid } = child;
    if (pid === undefined) return;

    const killGroup = atExit(() => {
      try {
        process.kill(-pid, 'SIGKILL');
      } catch {
        // The whole group has ended already.
      }
    });
    let log = '';
    const ended = new Promise<string>((done) => child.on('exit', () => done(log))).finally(killGroup);
    void ended.then(() => failed(new Error(`code-server did not start:\n${log}`)));
    const stop = async (): Promise<void> => {
      killGroup();
      await withDeadline('code-server to end', ended);
    };
    const onOutput = (text: Buffer): void => {
      log += text.toString();
      const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (origin) started({ origin, pid, ended, stop });
    };
    child.stdout.on('data', onOutput);
    child.stderr.on('data', onOutput);
  });
}

/** Starts VS Code as a web server on loopback, in a clean profile. It ends when this process does. */
export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { password, vsix, settings, port = 0, isolated = false, untrusted = false, args = [] } = options;
  const [node, entry] = await codeServerCommand();
  const profile = await createProfile(settings);
  const config = join(profile.folder, 'config.yaml');
  await writeFile(config, JSON.stringify({ auth: 'password', password }), { mode: 0o600 });
  const env = environmentFor(profile.folder);
  const common = [entry, `--config=${config}`, ...profile.args];
  if (vsix) await run(node, [...common, '--install-extension', resolve(vsix)], { env });

  const serve = [node, ...common, `--bind-addr=127.0.0.1:${port}`, ...FLAGS, ...args];
  if (!untrusted) serve.push('--disable-workspace-trust');
  const [command, ...words] = isolated ? [...ISOLATED, ...serve] : serve;
  // Detached, it leads a process group, which lets us end its extension hosts and language servers too.
  return withDeadline('code-server to listen', supervise(spawn(command, words, { env, detached: true })));
}
