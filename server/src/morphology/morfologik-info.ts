import { t } from '@vscode/l10n';
import { findEncoding, type Encoding } from '../base/encoding';
import { InputError } from '../base/errors';
import { readTextFile } from '../base/text-file';
import { NO_SEPARATOR, type Automaton } from './automaton';
import type { MorfologikEntry } from './morfologik';

/** Reads any Morfologik dictionary, by the settings in its `.info` file. morfologik.ts is the fast path for PoliMorf. */
export interface MorfologikSettings {
  readonly separator: string;
  readonly encoding: string;
  readonly encoder: keyof typeof STEMS;
}

const DROP_ALL = 255;

/** For each encoder: how many counts lead its code, and the parts of the form that they leave. */
const STEMS = {
  NONE: { counts: 0, keep: (): Buffer[] => [] },
  SUFFIX: {
    counts: 1,
    keep: (form: Buffer, [end]: number[]): Buffer[] => [form.subarray(0, form.length - end)],
  },
  PREFIX: {
    counts: 2,
    keep: (form: Buffer, [start, end]: number[]): Buffer[] => [form.subarray(start, form.length - end)],
  },
  INFIX: {
    counts: 3,
    keep: (form: Buffer, [at, length, end]: number[]): Buffer[] => [
      form.subarray(0, at),
      form.subarray(at + length, form.length - end),
    ],
  },
};

export function readSettings(path: string): MorfologikSettings {
  const info = readTextFile(path).text;
  const value = (key: string): string | undefined =>
    new RegExp(`^\\W*fsa\\.dict\\.${key}[ \\t]*[=:] *([^\\r\\n]+)`, 'm')
      .exec(info.replace(/^\s*#.*/gm, ''))?.[1]
      .replace(/ +$/, '');
  const separator = value('separator')
    ?.replace(/^\\t$/, '\t')
    .replace(/^\\(?=.)/, '');
  const encoding = value('encoding') ?? 'UTF-8';
  const older =
    value('uses-infixes') === 'true' ? 'INFIX' : value('uses-prefixes') === 'true' ? 'PREFIX' : 'SUFFIX';
  const encoder = value('encoder')?.toUpperCase() ?? older;
  if (separator?.length !== 1)
    throw new InputError(t('{0}: fsa.dict.separator must be one character.', path));
  if (!Object.hasOwn(STEMS, encoder))
    throw new InputError(
      t('{0}: The encoder {1} is not one of {2}.', path, encoder, Object.keys(STEMS).join(', ')),
    );
  if (!findEncoding(encoding))
    throw new InputError(t('{0}: Disamb does not read the encoding {1}.', path, encoding));
  return { separator, encoding, encoder: encoder as MorfologikSettings['encoder'] };
}

export function lookUpWith(
  automaton: Automaton,
  { separator, encoder }: MorfologikSettings,
  encoding: Encoding,
  form: string,
): MorfologikEntry[] {
  if (form.includes(separator)) return [];
  const key = encoding.encode(form + separator);
  const { counts, keep } = STEMS[encoder];
  const entries: MorfologikEntry[] = [];
  automaton.forEachField(automaton.nodeAfter(key, key.length), NO_SEPARATOR, 0, (bytes, length) => {
    const code = [...bytes.subarray(0, counts)].map((byte) => (byte - 65) & 0xff);
    const stem = code.includes(DROP_ALL) ? [] : keep(key.subarray(0, -1), code);
    const [lemma, ...tags] = encoding
      .preview(Buffer.concat([...stem, bytes.subarray(counts, length)]))
      .split(separator);
    entries.push({ lemma, tags: tags.join(separator) });
  });
  return entries;
}
