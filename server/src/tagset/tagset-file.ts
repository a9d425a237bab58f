import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { readTextFile } from '../base/text-file';
import { BUILTIN_TAGSETS, builtinTagset } from './builtin';
import type { GrammarHints, TagsetDefinition, Term } from './definition';
import { inferTagset } from './infer';
import { Tagset } from './tagset';

interface Line {
  readonly number: number;
  readonly name: string;
  readonly items: readonly string[];
}

/** The lines under each `[SECTION]`, without comments. Spaces, tabs and `=` all separate. */
function sectionsOf(text: string): Map<string, Line[]> {
  const sections = new Map<string, Line[]>();
  let current: Line[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const [name, ...items] = line
      .replace(/(^|\s)#.*/, '')
      .trim()
      .split(/[\s=]+/)
      .filter(Boolean);
    const heading = /^\[(\w+)\]$/.exec(name ?? '');
    if (heading) sections.set(heading[1].toUpperCase(), (current = []));
    else if (name) current.push({ number: index + 1, name, items });
  }
  return sections;
}

/** Copies the glosses and hints of the built-in Polish tagsets to the classes and values that have the same names. */
function withPolishMeanings(definition: TagsetDefinition): TagsetDefinition {
  const known = BUILTIN_TAGSETS.map((tagset) => tagset.definition);
  const glossed = <Item extends Term>(item: Item, among: readonly Term[] = []): Item => ({
    ...item,
    gloss: among.find(({ name }) => name === item.name)?.gloss,
  });
  const names = new Map<string, string>();
  const attributes = definition.attributes.map((attribute) => {
    const shares = ({ values }: (typeof definition.attributes)[number]): boolean =>
      2 * values.filter(({ name }) => attribute.values.some((value) => value.name === name)).length >
      values.length;
    const like = known.flatMap((tagset) => tagset.attributes).find(shares);
    if (like && !names.has(like.name)) names.set(like.name, attribute.name);
    return {
      ...attribute,
      gloss: like?.gloss,
      values: attribute.values.map((value) => glossed(value, like?.values)),
    };
  });
  const knownClasses = known.flatMap((tagset) => tagset.classes);
  const classes = definition.classes.map((wordClass) => glossed(wordClass, knownClasses));
  if (2 * classes.filter(({ gloss }) => gloss).length <= classes.length) return definition;
  const { hints } = known[0];
  const renamed = (['number', 'case', 'gender', 'person'] as const).map((role) => [
    role,
    names.get(hints[role] ?? ''),
  ]);
  return {
    ...definition,
    attributes,
    classes,
    unknownTag: definition.unknownTag ?? 'ign',
    hints: { ...hints, ...(Object.fromEntries(renamed) as GrammarHints) },
  };
}

function fromGrammar(
  sections: ReadonlyMap<string, readonly Line[]>,
  path: string,
): Omit<TagsetDefinition, 'name' | 'title'> {
  const attributes = sections.get('ATTR') ?? [];
  const classes = [...(sections.get('POS') ?? sections.get('RULE') ?? [])];
  if (classes.length === 0)
    throw new InputError(
      t('{0} is not a tagset: it has no [POS], [RULE] or [TAGS] section with entries.', path),
    );
  const unknownTag = sections.get('IGN')?.[0]?.name;
  // Concraft leaves the unknown-word mark out of its definitions.
  if (!classes.some(({ name }) => name === (unknownTag ?? 'ign')))
    classes.push({ number: 0, name: unknownTag ?? 'ign', items: [] });
  return {
    attributes: attributes.map(({ name, items }) => ({
      name,
      values: items.map((value) => ({ name: value })),
    })),
    classes: classes.map(({ name, items, number }) => ({
      name,
      attributes: items.map((item) => {
        const attribute = item.replace(/^\[(.*)\]$/, '$1');
        if (attributes.some((known) => known.name === attribute))
          return attribute === item ? item : `${attribute}?`;
        throw new InputError(
          t(
            '{0}:{1}: The class {2} takes "{3}", which [ATTR] does not define.',
            path,
            number,
            name,
            attribute,
          ),
        );
      }),
    })),
    unknownTag: unknownTag ?? 'ign',
    hints: {},
  };
}

/** Reads a corpus2 `.tagset`, a Concraft or Pantera `.cfg`, or Morfeusz's list of tags. */
export function parseTagset(text: string, path: string): Tagset {
  const sections = sectionsOf(text);
  const listed = sections.get('TAGS')?.map(({ name, items }) => items[0] ?? name);
  const builtin =
    listed && BUILTIN_TAGSETS.find((tagset) => listed.every((tag) => tagset.problemWith(tag) === undefined));
  if (builtin && listed.length > 0) return builtin;
  const definition = listed?.length ? inferTagset(listed, 'colon') : fromGrammar(sections, path);
  return new Tagset(withPolishMeanings({ ...definition, name: basename(path), title: basename(path) }));
}

/** What `--tagset` names: a built-in tagset or a file. */
export function openTagset(nameOrPath: string): Tagset {
  const builtin = builtinTagset(nameOrPath);
  if (builtin) return builtin;
  if (!existsSync(nameOrPath)) {
    throw new InputError(
      t(
        'There is no tagset "{0}". Name a file, or one of: {1}.',
        nameOrPath,
        BUILTIN_TAGSETS.map(({ name }) => name).join(', '),
      ),
    );
  }
  return parseTagset(readTextFile(nameOrPath).text, nameOrPath);
}
