import { t } from '@vscode/l10n';
import { findEncoding, type Encoding } from '../base/encoding';
import { InputError } from '../base/errors';
import { parseProperties, type Property } from '../base/properties';
import { readRegularFile } from '../base/read-file';
import { decodeText } from '../base/text-file';
import { unreadable } from '../base/unreadable';
import { quoted } from '../corpus/formats/block-builder';

const ENCODERS = ['NONE', 'SUFFIX', 'PREFIX', 'INFIX'] as const;
export type Encoder = (typeof ENCODERS)[number];

/** What the `.info` file of a Morfologik dictionary says. Older models lack the optional members. */
export interface MorfologikSettings {
  readonly separator: string;
  readonly encoding: string;
  readonly encoder: Encoder;
  /** Whether the last byte of each entry is a frequency. */
  readonly hasFrequencies?: boolean;
  /** What to replace in a form, and with what, before it is looked up. */
  readonly inputConversion?: readonly (readonly [string, string])[];
}

const PREFIX = 'fsa.dict.';
const HONOURED =
  /^fsa\.dict\.(?:separator|encoding|encoder|frequency-included|input-conversion|uses-(?:suf|pre|in)fixes)$/;
/** These bear on no lemma or tag. Morfologik applies the output conversion only to the form that it gives back. */
const HARMLESS = /^fsa\.dict\.(?:author|created|license|output-conversion|speller\..+)$/;

type Info = (key: string) => Property | undefined;

function isOn(info: Info, key: string): boolean | undefined {
  const property = info(key);
  if (!property) return undefined;
  const value = property.value.trim().toLowerCase();
  if (['true', 'yes', 'on'].includes(value)) return true;
  if (['false', 'no', 'off'].includes(value)) return false;
  throw new InputError(t('{0}: {1} must be true or false.', property.place, PREFIX + key));
}

function encoderOf(info: Info): Encoder {
  const property = info('encoder');
  if (!property) {
    if (isOn(info, 'uses-infixes')) return 'INFIX';
    if (isOn(info, 'uses-prefixes')) return 'PREFIX';
    return isOn(info, 'uses-suffixes') === false ? 'NONE' : 'SUFFIX';
  }
  const encoder = ENCODERS.find((name) => name === property.value.trim().toUpperCase());
  if (encoder) return encoder;
  throw new InputError(
    t('{0}: The encoder {1} is not one of {2}.', property.place, quoted(property.value), ENCODERS.join(', ')),
  );
}

function encodingOf({ value, place }: Property): Encoding {
  const encoding = findEncoding(value.trim());
  if (encoding) return encoding;
  throw new InputError(t('{0}: Disamb does not read the encoding {1}.', place, quoted(value)));
}

function separatorOf({ value, place }: Property, encoding: Encoding): string {
  const separator = value.slice(0, 1);
  const bytes = encoding.encode(separator);
  if (value.slice(1).trim() === '' && bytes.length === 1 && encoding.preview(bytes) === separator)
    return separator;
  throw new InputError(
    t('{0}: fsa.dict.separator must be one character, of one byte in {1}.', place, encoding.name),
  );
}

function conversionOf({ value, place }: Property): [string, string][] {
  const pairs = new Map<string, string>();
  for (const pair of value.split(',').filter((written) => written.trim() !== '')) {
    const [, from, to] = /^[ \t]*([^ ]{1,100}) ([^ ]{1,100}) *$/.exec(pair) ?? [];
    if (!from || pairs.has(from))
      throw new InputError(
        t(
          '{0}: {1} is no pair of fsa.dict.input-conversion. Each is a different short text, a space and its replacement.',
          place,
          quoted(pair),
        ),
      );
    pairs.set(from, to);
  }
  return [...pairs];
}

function readProperties(path: string): Map<string, Property> {
  try {
    // Not normalised, since a conversion may be between two spellings of one letter.
    return parseProperties(decodeText(readRegularFile(path, 'definitions'), path), path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function readSettings(path: string): MorfologikSettings {
  const properties = readProperties(path);
  for (const [key, { place }] of properties) {
    if (/^fsa\./i.test(key) && !HONOURED.test(key) && !HARMLESS.test(key))
      throw new InputError(
        t('{0}: Disamb does not know the key {1}, which may change what entries mean.', place, quoted(key)),
      );
  }
  const info: Info = (key) => properties.get(PREFIX + key);
  const infoOr = (key: string, value: string): Property => info(key) ?? { value, place: path };
  const encoding = encodingOf(infoOr('encoding', 'UTF-8'));
  return {
    separator: separatorOf(infoOr('separator', ''), encoding),
    encoding: encoding.name,
    encoder: encoderOf(info),
    hasFrequencies: isOn(info, 'frequency-included') ?? false,
    inputConversion: conversionOf(infoOr('input-conversion', '')),
  };
}
