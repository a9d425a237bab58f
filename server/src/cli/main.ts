import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { description } from '../../../package.nls.json';
import { InputError, WorkerError } from '../base/errors';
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
import { addCorpusOptions } from './options';

const COMMANDS = [tag, train, evaluate, check, analyse, convert, audit, query, compare, split, lsp];

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or the error.
    process.exitCode = error.exitCode === 0 ? ExitStatus.done : ExitStatus.failed;
    return;
  }
  if (error instanceof InputError || error instanceof WorkerError) say(`error: ${error.message}`);
  // Anything else is a bug of ours, and so is what crashed a worker.
  const bug = error instanceof WorkerError ? error.cause : error;
  if (!(bug instanceof InputError))
    say(`internal error: ${(bug instanceof Error && bug.stack) || String(bug)}`);
  process.exitCode = ExitStatus.failed;
}

const program = new Command('disamb')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help for the options.')
  .exitOverride();
for (const register of COMMANDS) register(program);
for (const command of program.commands) if (command.name() !== 'lsp') addCorpusOptions(command);

handleInterruptions();
program.parseAsync().catch(fail);
