import { t } from '@vscode/l10n';
import { featureName, fieldsOf, type Notation } from './notation';

/** The parts of speech of Universal Dependencies. */
export const UPOS = 'ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X'.split(
  ' ',
);

const FEATURE = /^[A-Z][A-Za-z\d]*(?:\[[a-z\d]+\])?=[A-Z\d][A-Za-z\d]*(?:,[A-Z\d][A-Za-z\d]*)*$/;

function whyNotUniversal(
  fields: readonly string[],
  isAttested: (field: string) => boolean,
): string | undefined {
  const [upos, ...features] = fields;
  if (!UPOS.includes(upos) && !isAttested(upos))
    return t('"{0}" is not a part of speech in Universal Dependencies', upos);
  const odd = features.find((feature) => !FEATURE.test(feature) && !isAttested(feature));
  if (odd !== undefined) return t('"{0}" is not written like a feature, such as Case=Nom', odd);
  const repeated = features.map(featureName).find((name, index, names) => name === names[index + 1]);
  return repeated && t('it has {0} twice', repeated);
}

/** Why no tagset in this notation could have the tag. A field that `isAttested` passes, however it is spelled. */
export function whyMalformed(
  text: string,
  notation: Notation,
  isAttested: (field: string) => boolean = () => false,
): string | undefined {
  if (text === '') return t('the tag is empty');
  if (notation !== 'list' && /\s/.test(text)) return t('it has a space');
  const fields = fieldsOf(text, notation);
  if (notation === 'features') return whyNotUniversal(fields, isAttested);
  return fields.includes('') ? t('it has an empty field') : undefined;
}
