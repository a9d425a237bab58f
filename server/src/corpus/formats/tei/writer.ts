import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Writer } from '../../format';
import type { Sentence, Token } from '../../token';
import { ReadingIds } from './ids';
import { placed, TeiMarkup, type Markup } from './markup';
import { USUAL_STYLE } from './style';

const HEADER = `<?xml version="1.0" encoding="UTF-8"?>
<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">
 <TEI>
  <text>
   <body>
`;
const FOOTER = '   </body>\n  </text>\n </TEI>\n</teiCorpus>\n';
const MARKUP = new TeiMarkup(USUAL_STYLE);

/** Numbers the ids as NKJP does. The source's ids are dropped, since they need not be unique or be XML names. */
export class TeiWriter implements Writer {
  readonly losses = new Set<string>();
  private paragraph = 0;
  /** The numbers of sentences and tokens written so far in this paragraph. */
  private counts = { sentences: 0, tokens: 0 };
  private joined = false;

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    let text = '';
    if (startsParagraph || this.paragraph === 0) {
      text = `${this.beforeParagraph()}    <p xml:id="morph_${++this.paragraph}-p">\n`;
      this.counts = { sentences: 0, tokens: 0 };
    }
    const ownId = `morph_${this.paragraph}.${++this.counts.sentences}-s`;
    if (id !== undefined && id !== ownId) this.losses.add('sentence ids');
    const segs = tokens.map((token, index) =>
      this.seg(index === 0 && this.joined ? { ...token, spaceBefore: false } : token),
    );
    this.joined = joinsNext === true;
    return `${text}     <s xml:id="${ownId}">${placed(segs, '\n      ')}\n     </s>\n`;
  }

  end(): string {
    return this.beforeParagraph() + FOOTER;
  }

  private beforeParagraph(): string {
    return this.paragraph > 0 ? '    </p>\n' : HEADER;
  }

  private seg(token: Token): Markup {
    if (token.form === '') throw new InputError(t('NKJP TEI cannot hold an empty form.'));
    if (token.readings.filter(({ chosen }) => chosen).length > 1) {
      this.losses.add('choices after the first of a token');
    }
    const id = `morph_${this.paragraph}.${++this.counts.tokens}-seg`;
    return MARKUP.seg(token, id, ReadingIds.forSeg(id, USUAL_STYLE));
  }
}
