import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import { UPOS } from '../../../tagset/well-formed';
import type { Writer } from '../../format';
import { writtenTokens } from '../../multiwords';
import { NO_LEMMA, type Columns, type Sentence, type Token } from '../../token';
import { columnsFor, readingToWrite } from '../single-reading';
import { XmlIds } from '../xml/ids';
import { escapeXml } from '../xml/text';
import { attributesFor, USUAL_LAYOUT, type Layout } from './attributes';
import { TITLE } from './editor';
import { joinValue } from './words';

/** TEI requires this much of a header. */
const HEADER = `<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
 <teiHeader>
  <fileDesc>
   <titleStmt><title/></titleStmt>
   <publicationStmt><p/></publicationStmt>
   <sourceDesc><p/></sourceDesc>
  </fileDesc>
 </teiHeader>
 <text>
  <body>
   <p>
`;
const FOOTER = '   </p>\n  </body>\n </text>\n</TEI>\n';
/** As in ParlaMint. */
const WITH_UPOS: Layout = { tag: 'pos', msd: 'upos-feats' };

export const elementNameFor = (form: string): string => (/^\p{P}+$/u.test(form) ? 'pc' : 'w');

const isUniversal = (tag: string): boolean => UPOS.includes(tag.split('|', 1)[0]);

function written(values: Readonly<Record<string, string | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value ? ` ${name}="${escapeXml(value)}"` : ''))
    .join('');
}

/** Puts a tag in `msd`. In a text with UPOS that holds UPOS and FEATS, and the tag goes in `pos`. */
export class TeiWordWriter implements Writer {
  readonly losses = new Set<string>();
  private readonly ids = new XmlIds();
  private isStarted = false;
  /** The first sentence that has tags settles it. */
  private layout: Layout | undefined;

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    const before = !this.isStarted ? HEADER : startsParagraph ? '   </p>\n   <p>\n' : '';
    this.isStarted = true;
    const tags = tokens.flatMap(({ readings }) =>
      readings.filter(({ chosen }) => chosen).map(({ tag }) => tag),
    );
    if (tokens.some(({ columns }) => columns?.upos)) this.layout ??= WITH_UPOS;
    else if (tags.length > 0) this.layout ??= tags.every(isUniversal) ? WITH_UPOS : USUAL_LAYOUT;

    const lines = writtenTokens(tokens).map(({ form, words }, index, all) => {
      const left = index === 0 && !words[0].spaceBefore;
      const right = index + 1 < all.length ? !all[index + 1].words[0].spaceBefore : joinsNext === true;
      const join = joinValue(left, right);
      const name = elementNameFor(form);
      if (words.length === 1)
        return `<${name}${this.attributesOf(words[0])}${written({ join })}>${escapeXml(form)}</${name}>`;
      const inner = words.map((word) => `<w${this.attributesOf(word)}${written({ norm: word.form })}/>`);
      return `<w${written({ join })}>${escapeXml(form)}${inner.join('')}</w>`;
    });
    const ownId = id === undefined ? undefined : this.ids.take(id);
    return `${before}    <s${written({ 'xml:id': ownId })}>\n     ${lines.join('\n     ')}\n    </s>\n`;
  }

  end(): string {
    return (this.isStarted ? '' : HEADER) + FOOTER;
  }

  private attributesOf(token: Token): string {
    if (token.form === '') throw new InputError(t('{0} cannot hold an empty form.', TITLE));
    const reading = readingToWrite(token, this.losses);
    const layout = this.layout ?? USUAL_LAYOUT;
    const own = columnsFor(reading?.tag, layout === WITH_UPOS && isUniversal(reading?.tag ?? ''));
    const columns: Columns = token.columns ?? { upos: '', xpos: '', feats: '', ...own };
    if (layout !== WITH_UPOS && columns.upos) this.losses.add('UPOS');
    const lemma = reading?.lemma ?? token.bareLemma;
    const isImplied = lemma === NO_LEMMA && elementNameFor(token.form) === 'w';
    return written({
      lemma: isImplied ? '' : lemma,
      ...attributesFor(columns, layout, { pos: '', msd: '', ana: '' }),
    });
  }
}
