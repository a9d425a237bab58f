import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { InputError } from '../base/errors';
import { register as analyse } from './commands/analyse';
import { register as audit } from './commands/audit';
import { register as check } from './commands/check';
import { register as compare } from './commands/compare';
import { register as convert } from './commands/convert';
import { register as evaluate } from './commands/eval';
import { register as lsp } from './commands/lsp';
import { register as query } from './commands/query';
import { register as split } from './commands/split';
import { register as tag } from './commands/tag';
import { register as train } from './commands/train';
import { ExitStatus, handleInterruptions } from './exit';
import { say } from './messages';
import { jobsOption } from './options';

/** Each registers its options at once, and loads what does the work only when it runs. */
const COMMANDS = [tag, train, evaluate, check, analyse, convert, audit, query, compare, split, lsp];

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or the fault.
    process.exitCode = error.exitCode === 0 ? ExitStatus.done : ExitStatus.failed;
    return;
  }
  const stack = error instanceof Error ? error.stack : undefined;
  say(error instanceof InputError ? `error: ${error.message}` : `internal error: ${stack ?? String(error)}`);
  process.exitCode = ExitStatus.failed;
}

const program = new Command('disamb')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help for the options.')
  .exitOverride();
for (const register of COMMANDS) register(program);
for (const command of program.commands) if (command.name() !== 'lsp') command.addOption(jobsOption());

handleInterruptions();
program.parseAsync().catch(fail);
