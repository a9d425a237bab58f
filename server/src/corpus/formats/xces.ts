import { t } from '@vscode/l10n';
import { tokFormat } from './tok/format';

/** XCES in the dialect of the IPI PAN Corpus, where any `<chunk>` that holds tokens is a sentence. */
export const xces = tokFormat({
  name: 'xces',
  title: 'XCES',
  description: () => t('XML of the IPI PAN Corpus'),
  sentenceElement: 'chunk',
  sentenceAttributes: ' type="s"',
  doctype: '<!DOCTYPE cesAna SYSTEM "xcesAnaIPI.dtd">\n',
  header:
    '<cesAna xmlns:xlink="http://www.w3.org/1999/xlink" version="1.0" type="lex disamb">\n' + '<chunkList>\n',
  footer: '</chunkList>\n</cesAna>\n',
});
