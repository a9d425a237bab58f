import { getOrAdd } from '../../../base/collections';
import type { Block } from '../../block';
import { gapBefore } from '../xml/layout';
import { elementAt } from '../xml/tree';
import { morphOf, VOCABULARY } from './structure';

/** How a file spells its markup. The manual subcorpus of NKJP, Pantera and Liner2 differ in all of this. */
export interface TeiStyle {
  readonly quote: string;
  /** One level of indentation. */
  readonly indent: string;
  /** Whether a feature with a simple value takes one line. */
  readonly compact: boolean;
  /** Whether several `<fs type="lex">` stand in a `<vAlt>`. */
  readonly wrapsLexes: boolean;
  /** Whether ids end in `_0-msd`, counting across the token, and not in `.1.1-msd`. */
  readonly flatIds: boolean;
  /** Whether the interpretation ends in a colon after a bare class. */
  readonly trailingColon: boolean;
  readonly choiceHasEndTag: boolean;
  /** The elements whose pointer or id is their first attribute. */
  readonly idFirst: ReadonlySet<string>;
}

export const USUAL_STYLE: TeiStyle = {
  quote: '"',
  indent: ' ',
  compact: false,
  wrapsLexes: false,
  flatIds: false,
  trailingColon: false,
  choiceHasEndTag: false,
  idFirst: new Set(['f']),
};

function layoutOf({ text, sentence }: Block): Pick<TeiStyle, 'indent' | 'compact'> {
  const token = sentence?.tokens[0];
  const morph = token && morphOf(elementAt(text, VOCABULARY, token));
  const feature = morph?.children.at(0);
  const value = feature?.children.at(0);
  if (!morph || !feature || !value) return USUAL_STYLE;
  const [outer, inner] = [morph, feature].map(({ start }) => gapBefore(text, start).replace(/^\r?\n/, ''));
  return { indent: inner.slice(outer.length), compact: !gapBefore(text, value.start).includes('\n') };
}

function findStyle(block: Block): TeiStyle {
  const { text } = block;
  const flatIds = /_\d+-msd["']/.test(text);
  const choiceHasEndTag = /<f\s[^<>]*fVal[^<>]*["']\s*>/.test(text);
  const idFirst = new Set(['fs', 'symbol'].filter((name) => new RegExp(`<${name}\\s+xml:id`).test(text)));
  if (!/<f\s+name\s*=\s*.choice/.test(text)) idFirst.add('f');
  // If no bare class is chosen, an end tag on the choice shows that Liner2 wrote the file.
  const bareClass = /:(?:interp|conj|comp|qub|ign)(:?)<\/string>/.exec(text);
  return {
    ...layoutOf(block),
    quote: /<fs?\s[^<>=]*=\s*(["'])/.exec(text)?.[1] ?? USUAL_STYLE.quote,
    wrapsLexes: /<vAlt>\s*<fs\s/.test(text) || (flatIds && !/<\/fs>\s*<fs\s/.test(text)),
    flatIds,
    trailingColon: bareClass ? bareClass[1] === ':' : choiceHasEndTag,
    choiceHasEndTag,
    idFirst,
  };
}

const styles = new WeakMap<Block, TeiStyle>();

export function teiStyleOf(block: Block): TeiStyle {
  return getOrAdd(styles, block, findStyle);
}
