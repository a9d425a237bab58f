import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Writer } from '../../format';
import type { Sentence, Token } from '../../token';
import { readingsOrUnknown } from '../unknown-reading';
import { XmlIds } from '../xml/ids';
import { escapeXml } from '../xml/text';
import type { Dialect } from './dialect';
import { USUAL_STYLE } from './style';

const NO_SPACE = '   <ns/>\n';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Writes a file that is valid by the DTD which it names. */
export class TokWriter implements Writer {
  readonly losses = new Set<string>();
  private readonly ids = new XmlIds();
  private started = false;

  constructor(private readonly dialect: Dialect) {}

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    const { sentenceElement, sentenceAttributes } = this.dialect;
    const idAttribute = id === undefined ? '' : ` id="${this.validId(id)}"`;
    let text = `  <${sentenceElement}${idAttribute}${sentenceAttributes}>\n`;
    for (const token of tokens) text += this.tok(token);
    text += `${joinsNext ? NO_SPACE : ''}  </${sentenceElement}>\n`;

    if (startsParagraph || !this.started) text = `${this.beforeParagraph()} <chunk type="p">\n${text}`;
    this.started = true;
    return text;
  }

  end(): string {
    const { header, footer } = this.dialect;
    // Neither DTD allows a list of no chunks, so such a file names none.
    return (this.started ? this.beforeParagraph() : DECLARATION + header) + footer;
  }

  private beforeParagraph(): string {
    return this.started ? ' </chunk>\n' : DECLARATION + this.dialect.doctype + this.dialect.header;
  }

  private validId(id: string): string {
    const valid = this.ids.take(id);
    if (valid !== id) this.losses.add(t('sentence ids that repeat or are not XML names (they are changed)'));
    return valid;
  }

  private tok(token: Token): string {
    const { form, spaceBefore } = token;
    if (form === '') throw new InputError(t('{0} cannot hold an empty form.', this.dialect.title));
    let text = `${spaceBefore ? '' : NO_SPACE}   <tok>\n    <orth>${escapeXml(form)}</orth>\n`;
    for (const reading of readingsOrUnknown(token, this.losses))
      text += `    ${USUAL_STYLE.element(reading)}\n`;
    return `${text}   </tok>\n`;
  }
}
