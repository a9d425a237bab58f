import { sortedFeatures } from '../../../tagset/notation';
import { UPOS } from '../../../tagset/well-formed';
import type { Columns } from '../../token';
import { BlockBuilder } from '../block-builder';
import { XmlScanner } from '../xml/scanner';

/** Which attributes of `<w>` hold a word's tags. Each corpus has its own way. */

export interface Layout {
  /** Where the corpus's own tag is. With `pos:msd`, its class is in the first and its values in the second. */
  readonly tag?: 'msd' | 'pos' | 'pos:msd' | 'ana';
  /** What `pos` holds beside that: UPOS, or the start of the tag again. */
  readonly pos?: 'upos' | 'class';
  /** Whether `msd` holds UD's features, perhaps after `UPosTag`. */
  readonly msd?: 'feats' | 'upos-feats';
  /** What comes before a tag in `ana`, such as `mte:`. */
  readonly prefix?: string;
}

export const TAG_ATTRIBUTES = ['pos', 'msd', 'ana'] as const;
/** Empty for an attribute that is missing. */
export type TagAttributes = Record<(typeof TAG_ATTRIBUTES)[number], string>;

export const USUAL_LAYOUT: Layout = { tag: 'msd' };

const UPOS_IN_MSD = 'UPosTag=';
const FEATURES = /^[A-Z][\w[\]]*=[^|=]+(?:\|[A-Z][\w[\]]*=[^|=]+)*$/;
const POINTER = /^(#|\w+:)\S+$/;
const SAMPLED_WORDS = 100;

export function tagAttributes(attributes: readonly { name: string; value: string }[]): TagAttributes {
  const [pos, msd, ana] = TAG_ATTRIBUTES.map(
    (name) => attributes.find((one) => one.name === name)?.value.trim() ?? '',
  );
  return { pos, msd: msd === '_' ? '' : msd, ana };
}

function taggedWords(head: string): TagAttributes[] {
  const scanner = new XmlScanner(new BlockBuilder(head), 0, head.length);
  const words: TagAttributes[] = [];
  for (let event = scanner.next(); event !== 'done' && words.length < SAMPLED_WORDS; event = scanner.next()) {
    const word =
      event !== 'end' && event !== 'text' && scanner.name === 'w' && tagAttributes(scanner.attributes);
    if (word && Object.values(word).some(Boolean)) words.push(word);
  }
  return words;
}

export function inferLayout(head: string): Layout {
  const words = taggedWords(head);
  const mostly = (
    name: keyof TagAttributes,
    test: (value: string, word: TagAttributes) => boolean,
  ): boolean => {
    const having = words.filter((word) => word[name] !== '');
    return having.filter((word) => test(word[name], word)).length > 0.8 * having.length;
  };
  const has = (name: keyof TagAttributes): boolean => mostly(name, () => true);
  const isUpos = mostly('pos', (value) => UPOS.includes(value));
  const msd = mostly('msd', (value) => value.startsWith(UPOS_IN_MSD))
    ? 'upos-feats'
    : isUpos && mostly('msd', (value) => FEATURES.test(value))
      ? 'feats'
      : undefined;
  const pos = isUpos ? 'upos' : undefined;
  if (has('msd') && !msd) {
    if (isUpos || !has('pos')) return { tag: 'msd', pos };
    return mostly('msd', (value, word) => value.startsWith(word.pos))
      ? { tag: 'msd', pos: 'class' }
      : { tag: 'pos:msd' };
  }
  if (has('pos') && !isUpos) return { tag: 'pos', msd };
  if (mostly('ana', (value) => POINTER.test(value)) && words.every(({ ana }) => ana !== ''))
    return { tag: 'ana', pos, msd, prefix: POINTER.exec(words[0].ana)?.[1] ?? '' };
  return msd ? { pos, msd } : { tag: 'msd', pos };
}

export function columnsFrom({ pos, msd, ana }: TagAttributes, layout: Layout): Columns {
  const fields = layout.msd && msd !== '' ? msd.split('|') : [];
  const inMsd = fields.find((field) => field.startsWith(UPOS_IN_MSD));
  const { prefix = '' } = layout;
  const tags = {
    msd,
    pos,
    'pos:msd': pos && [pos, msd].filter(Boolean).join(':'),
    ana: ana.startsWith(prefix) ? ana.slice(prefix.length) : '',
  };
  return {
    upos: inMsd?.slice(UPOS_IN_MSD.length) ?? (layout.pos === 'upos' ? pos : ''),
    xpos: layout.tag ? tags[layout.tag] : '',
    feats: sortedFeatures(fields.filter((field) => field !== inMsd)).join('|'),
  };
}

/** The attributes that say these columns. `old` gives those that the layout leaves alone, and the length of a class. */
export function attributesFor(
  { upos, xpos, feats }: Columns,
  layout: Layout,
  old: TagAttributes,
): TagAttributes {
  const values = { ...old };
  const [tagClass, ...rest] = xpos.split(':');
  if (layout.pos === 'upos') values.pos = upos;
  if (layout.pos === 'class')
    values.pos = rest.length > 0 || /^[a-z]+$/.test(xpos) ? tagClass : xpos.slice(0, old.pos.length || 1);
  if (layout.msd)
    values.msd = [layout.msd === 'upos-feats' && upos && UPOS_IN_MSD + upos, feats].filter(Boolean).join('|');
  if (layout.tag === 'pos:msd') return { ...values, pos: tagClass, msd: rest.join(':') };
  if (layout.tag) values[layout.tag] = xpos && (layout.prefix ?? '') + xpos;
  return values;
}
