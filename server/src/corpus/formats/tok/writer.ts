import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Writer } from '../../format';
import type { Sentence, Token } from '../../token';
import { escapeXml } from '../xml/text';
import type { Dialect } from './dialect';
import { USUAL_STYLE } from './style';

const NO_SPACE = '   <ns/>\n';

export class TokWriter implements Writer {
  readonly losses = new Set<string>();
  private started = false;

  constructor(private readonly dialect: Dialect) {}

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    const { sentenceElement, sentenceAttributes } = this.dialect;
    const idAttribute = id === undefined ? '' : ` id="${escapeXml(id)}"`;
    let text = `  <${sentenceElement}${idAttribute}${sentenceAttributes}>\n`;
    for (const token of tokens) text += this.tok(token);
    text += `${joinsNext ? NO_SPACE : ''}  </${sentenceElement}>\n`;

    if (startsParagraph || !this.started) text = `${this.beforeParagraph()} <chunk type="p">\n${text}`;
    this.started = true;
    return text;
  }

  end(): string {
    return this.beforeParagraph() + this.dialect.footer;
  }

  private beforeParagraph(): string {
    return this.started ? ' </chunk>\n' : `<?xml version="1.0" encoding="UTF-8"?>\n${this.dialect.header}`;
  }

  private tok({ form, spaceBefore, readings }: Token): string {
    if (form === '') throw new InputError(t('{0} cannot hold an empty form.', this.dialect.title));
    let text = `${spaceBefore ? '' : NO_SPACE}   <tok>\n    <orth>${escapeXml(form)}</orth>\n`;
    for (const reading of readings) text += `    ${USUAL_STYLE.element(reading)}\n`;
    return `${text}   </tok>\n`;
  }
}
