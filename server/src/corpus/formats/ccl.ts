import { t } from '@vscode/l10n';
import { tokFormat } from './tok/format';

/** The format of corpus2 and KPWr. Its annotations, properties and relations are left as they are. */
export const ccl = tokFormat({
  name: 'ccl',
  title: 'CCL',
  description: () => t('XML of corpus2 and KPWr'),
  sentenceElement: 'sentence',
  sentenceAttributes: '',
  doctype: '<!DOCTYPE chunkList SYSTEM "ccl.dtd">\n',
  header: '<chunkList>\n',
  footer: '</chunkList>\n',
});
