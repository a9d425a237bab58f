import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { hashSet, hashText } from '../../base/hash';
import type { TextFile } from '../../base/text-file';
import type { Tagset } from '../../tagset/tagset';
import { featureNames, LEMMA, valueNamed, type Feature } from './features';

const COMMANDS = ['wd', 'ac', 'ex', 'al', 'my'] as const;

export interface Test {
  readonly command: (typeof COMMANDS)[number];
  readonly offset: number;
  /** Unused by `wd`. */
  readonly feature: Feature;
  /** A variable, or the value asked for: for `ac` a hashed set of them, for `wd` a hashed form. */
  readonly argument: '<>' | '<0>' | number;
}

export interface Template {
  /** Its line, with one space between the columns. */
  readonly text: string;
  readonly target: Feature;
  readonly tests: readonly Test[];
}

/** The templates of one call of the paper's tagger. */
export type Run = readonly Template[];

/** The paper's decision to leave an attribute undecided. */
export const LEAVE = -1;

const RUN_BREAK = '---';

/** An error in a template, to which the caller adds the file and line. */
class TemplateError extends Error {}

const TABLE_1 = [
  '<POS> ac:<POS>:<>:ac:<lemma>:<>',
  '<POS> ac:<POS>:<>:rp:-1:my:<POS>:ac:<lemma>:<>',
  '<POS> my:<POS>:<>:rp:+1:ac:<POS>:ac:<lemma>:<>',
  '<number> ac:<number>:<>:rp:-1:my:<number>:<>',
  '<number> ac:<number>:<>:rp:+1:ac:<number>:<>',
  '<case> rp:-1:my:<case>:<>',
  '<case> rp:+1:ac:<case>:<>',
  '<gender> ac:<gender>:<>:rp:-1:my:<gender>:<>',
  '<gender> ac:<gender>:<>:rp:+1:ac:<gender>:<>',
];

/** The paper's Table 1, as far as the tagset has its attributes. */
export function defaultTemplates(tagset: Tagset): TextFile {
  const names = featureNames(tagset);
  const lines = TABLE_1.filter((line) => names.has(line.slice(1, line.indexOf('>'))));
  return { name: 'Table 1', text: lines.join('\n') };
}

function featureOf(field: string | undefined, tagset: Tagset): Feature {
  const names = featureNames(tagset);
  const feature = names.get(/^<(.+)>$/.exec(field ?? '')?.[1] ?? '');
  if (feature !== undefined) return feature;
  const known = [...names.keys()].map((name) => `<${name}>`).join(' ');
  throw new TemplateError(t('"{0}" is not an attribute. Use one of {1}.', field ?? '', known));
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/g, '$1');
}

function argumentOf(
  field: string,
  { command, feature }: Omit<Test, 'argument'>,
  tagset: Tagset,
): Test['argument'] {
  if (field === '<>' || field === '<0>') return field;
  if (command === 'wd') return hashText(unescaped(field).toLowerCase());
  if (command === 'my' && field === 'LEAVE') return LEAVE;
  const names = command === 'ac' ? (field.match(/(?:\\.|[^.])+/g) ?? [field]) : [field];
  const values = names.map((name) => {
    const value = valueNamed(unescaped(name), feature, tagset);
    if (value === undefined) throw new TemplateError(t('"{0}" is not a value of that attribute.', name));
    return value;
  });
  return command === 'ac' ? hashSet(values) : values[0];
}

function isCommand(field: string): field is Test['command'] {
  return (COMMANDS as readonly string[]).includes(field);
}

/** Table 1 itself leaves out a `<>` before the next command. A value may be spelled like a command, though. */
function lacksArgument(fields: readonly string[]): boolean {
  const startsCommand = (field: string): boolean => field === 'rp' || isCommand(field);
  return fields.length === 0 || (fields.length > 1 && startsCommand(fields[0]) && !startsCommand(fields[1]));
}

function testsOf(definition: string, tagset: Tagset): Test[] {
  const fields: string[] = definition.match(/(?:\\.|[^:])+/g) ?? [];
  const tests: Test[] = [];
  let offset = 0;
  for (let command = fields.shift(); command !== undefined; command = fields.shift()) {
    if (command === 'rp') {
      const distance = fields.shift() ?? '';
      if (!/^[+-]?\d{1,6}$/.test(distance))
        throw new TemplateError(t('rp takes a whole number, not "{0}".', distance));
      offset = Number(distance);
      continue;
    }
    if (!isCommand(command))
      throw new TemplateError(t('"{0}" is not a command. Use rp, wd, ac, ex, al or my.', command));
    if (command === 'wd' && fields.length === 0) throw new TemplateError(t('wd lacks its form.'));
    if (command === 'my' && offset > 0)
      throw new TemplateError(t('my cannot look to the right, where nothing is decided yet.'));
    const test = { command, offset, feature: command === 'wd' ? LEMMA : featureOf(fields.shift(), tagset) };
    const omitted = command !== 'wd' && lacksArgument(fields);
    tests.push({ ...test, argument: argumentOf(omitted ? '<>' : (fields.shift() ?? ''), test, tagset) });
  }
  return tests;
}

export function parseTemplate(line: string, tagset: Tagset): Template {
  const columns = line.trim().split(/\s+/);
  if (columns.length !== 2)
    throw new TemplateError(t('A template has two columns: an attribute, and commands joined by colons.'));
  const target = featureOf(columns[0], tagset);
  if (target === LEMMA)
    throw new TemplateError(t('The lemma cannot be decided here: it follows from the tag.'));
  return { text: columns.join(' '), target, tests: testsOf(columns[1], tagset) };
}

/** The attributes that a run decides. */
export function targetsOf(run: Run): Feature[] {
  return [...new Set(run.map(({ target }) => target))];
}

export function parseTemplates({ name, text }: TextFile, tagset: Tagset): Run[] {
  const errorAt = (line: number, message: string): InputError =>
    new InputError(`${name}:${line}: ${message}`);
  const runs: Template[][] = [[]];
  const lines = new Map<Template, number>();
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.replace(/(^|\s)#.*/, '').trim();
    try {
      if (line === RUN_BREAK) runs.push([]);
      else if (line !== '') {
        const template = parseTemplate(line, tagset);
        runs[runs.length - 1].push(template);
        lines.set(template, index + 1);
      }
    } catch (error) {
      throw error instanceof TemplateError ? errorAt(index + 1, error.message) : error;
    }
  }
  if (lines.size === 0) throw errorAt(1, t('The file has no templates.'));

  for (const [index, run] of runs.entries()) {
    const decided = targetsOf(runs.slice(0, index + 1).flat());
    const wrong = run.find(({ tests }) =>
      tests.some(({ command, feature }) => command === 'my' && !decided.includes(feature)),
    );
    if (wrong)
      throw errorAt(
        lines.get(wrong) ?? 1,
        t('my asks for an attribute that neither this run nor an earlier one decides.'),
      );
  }
  return runs.filter((run) => run.length > 0);
}

export function formatTemplates(runs: readonly Run[]): string {
  return runs.map((run) => run.map(({ text }) => text).join('\n')).join(`\n${RUN_BREAK}\n`);
}
