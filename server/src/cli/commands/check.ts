import { Option, type Command } from 'commander';
import { percent, whole } from '../../../../common/numbers';
import { check, type CheckOptions, type CheckSummary } from '../../api';
import { ExitStatus } from '../exit';
import { FindingPrinter } from '../findings';
import { countOf, print, say } from '../messages';
import { dictionaryOption, FILES_HELP, modelOption, rulesOption } from '../options';
import { run } from '../run';

function ruleTable(rules: NonNullable<CheckSummary['rules']>): string {
  const row = (fired: string, wrong: string, right: string, rule: string): string =>
    `${fired.padStart(9)}  ${wrong.padStart(14)}  ${right.padStart(7)}  ${rule}`;
  const rows = rules.map(({ fired, deletedChosen, precision, rule, file, line }) =>
    row(whole(fired), whole(deletedChosen), percent(precision), `${rule} (${file}:${line})`),
  );
  return [row('Fired', 'Deleted chosen', 'Right', 'Rule'), ...rows].join('\n');
}

async function checkFiles(
  paths: string[],
  { json, ...flags }: CheckOptions & { json?: boolean },
): Promise<void> {
  const printer = new FindingPrinter(json);
  let hasStarted = false;
  const onFindings: CheckOptions['onFindings'] = (findings) => {
    hasStarted = true;
    const text = findings.map((finding) => printer.add(finding)).join('');
    // Set at once, in case the reader of the output stops early.
    if (printer.hasErrors) process.exitCode = ExitStatus.errorsFound;
    return text === '' ? undefined : print(text);
  };
  // The findings before a failure are true, so their array is closed.
  const { summary } = await run(check, paths, { ...flags, onFindings }).finally(
    () => hasStarted && print(printer.end()),
  );
  if (summary.rules) say(ruleTable(summary.rules));
  say(`Checked ${countOf.files(summary.files)}: ${printer.summary()}.`);
}

export function register(program: Command): void {
  program
    .command('check')
    .description('list broken syntax, invalid tags, suspicious choices and undecided tokens')
    .argument('<files...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(
      new Option('--tagset <name|file>', 'check tags against this tagset, with no model').conflicts('model'),
    )
    .addOption(rulesOption())
    .option('--rule-report <file>', 'write how often each rule fired, and was wrong, as JSON')
    .option('--json', 'print the findings as a JSON array')
    .action(checkFiles);
}
