import { Option, type Command } from 'commander';
import { InputError, query, QueryError, type QueryOptions } from '../../api';
import { plural } from '../../base/language';
import { countOf, say } from '../messages';
import { dictionaryOption, FILES_HELP, modelOption, wholeNumberFrom } from '../options';
import { outputOf, run } from '../run';

const EXAMPLES = `
Examples:
  disamb query '[pos=prep & case=gen] [base="dom" & case!=gen]' corpus
  disamb query '[pos=adj]+ @[pos=subst]' corpus --by lemma
  disamb query '[case~acc & case~gen & prob<0.5]' corpus --csv -o doubts.csv`;

async function queryFiles(
  pattern: string,
  paths: string[],
  { json, csv, ...flags }: QueryOptions & { json?: boolean; csv?: boolean },
): Promise<void> {
  try {
    const to = json ? 'json' : csv ? 'csv' : 'text';
    const { hits, tokens, files } = (
      await run(query, paths, { ...flags, pattern, to, output: outputOf(flags) })
    ).summary;
    say(`${plural(hits, '{0} hit', '{0} hits')} in ${countOf.tokens(tokens)} of ${countOf.files(files)}.`);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const { message, column, length } = error.fault;
    const pointer = ' '.repeat(column - 1) + '^'.repeat(length);
    throw new InputError(`${message}\n  ${pattern.replace(/\s/g, ' ')}\n  ${pointer}`);
  }
}

export function register(program: Command): void {
  program
    .command('query')
    .description('search with a query in the style of Poliqarp and CQL')
    .argument('<pattern>', 'the query')
    .argument('<files...>', FILES_HELP)
    .option('--by <name>', 'count the hits by form, lemma, tag, class or an attribute')
    .option('--context <n>', 'how many tokens to show on each side', wholeNumberFrom(0))
    .option('--json', 'print a JSON array')
    .addOption(new Option('--csv', 'print CSV for a spreadsheet').conflicts('json'))
    .addOption(
      new Option('--separator <sign>', 'between the cells of CSV; Excel in Polish expects ;')
        .choices([',', ';'])
        .implies({ csv: true })
        .conflicts('json'),
    )
    .option('-o, --output <file>', 'the file to write, in place of standard output')
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(
      new Option('--tagset <name|file>', 'the tagset of the files, if not detected').conflicts('model'),
    )
    .addHelpText('after', EXAMPLES)
    .action(queryFiles);
}
