import type { Command } from 'commander';
import { percent, whole } from '../../../../common/numbers';
import { audit, type AuditFinding, type AuditOptions } from '../../api';
import { plural } from '../../base/language';
import { FindingPrinter } from '../findings';
import { countOf, print, say } from '../messages';
import { dictionaryOption, FILES_HELP, modelOption, rulesOption, wholeNumberFrom } from '../options';
import { run } from '../run';

/** A line has no keys for the score and the fix. */
function inWords(finding: AuditFinding): AuditFinding {
  const { score, message, fix } = finding;
  return { ...finding, message: `(${percent(score, 1)}) ${message}${fix ? ` Fix: ${fix.title}.` : ''}` };
}

async function auditFiles(
  paths: string[],
  { json, ...flags }: AuditOptions & { json?: boolean },
): Promise<void> {
  const findings = await run(audit, paths, flags);
  const printer = new FindingPrinter(json);
  for (const finding of findings) await print(printer.add(json ? finding : inWords(finding)));
  await print(printer.end());
  const { found, marked, files, tokens } = findings.summary;
  const shown = findings.length < found ? `, of which ${whole(findings.length)} shown` : '';
  const silent = marked > 0 ? `; ${whole(marked)} more marked correct` : '';
  say(
    `Audited ${countOf.tokens(tokens)} in ${countOf.files(files)}: ${plural(found, '{0} finding', '{0} findings')}${shown}${silent}.`,
  );
}

export function register(program: Command): void {
  program
    .command('audit')
    .description('rank the likeliest annotation errors, each with its reason and a fix')
    .argument('<files...>', FILES_HELP)
    .addOption(
      modelOption(
        'check choices with this model, which should not have been trained on the files, in place of cross-validation',
      ),
    )
    .addOption(dictionaryOption())
    .addOption(rulesOption())
    .option('--limit <n>', 'print only the first findings', wholeNumberFrom(1, Number.MAX_SAFE_INTEGER))
    .option('--json', 'print the findings as a JSON array')
    .action(auditFiles);
}
