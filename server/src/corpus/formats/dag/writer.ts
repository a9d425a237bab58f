import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Writer } from '../../format';
import type { Token } from '../../token';
import { asField, asTag } from '../lines';
import { readingsOrUnknown } from '../unknown-reading';
import { startsInsideWord } from './lattice';
import { MARKS, SENTENCE_END } from './row';

const title = (): string => t('a DAG file');

export function lemmaField(lemma: string): string {
  return asField(lemma, 'lemma', title);
}

export function tagField(tag: string): string {
  return asTag(tag, MARKS, title);
}

function formField(form: string): string {
  if (form === '') throw new InputError(t('A token has an empty form, which {0} cannot hold.', title()));
  return asField(form, 'form', title);
}

/** Writes the eleven columns that Concraft reads. */
export function dagWriter(): Writer {
  const losses = new Set<string>();
  /** The node at which the next sentence starts, unless it starts a paragraph. */
  let node = 0;
  return {
    losses,
    sentence({ tokens, startsParagraph, id, joinsNext }) {
      if (tokens.length === 0) return '';
      if (id !== undefined) losses.add('sentence ids');
      const insideWord = startsInsideWord(tokens);
      const isUnmarked = ({ spaceBefore }: Token, index: number): boolean =>
        !spaceBefore && !insideWord[index] && (index > 0 || !startsParagraph);
      if (joinsNext || tokens.some(isUnmarked)) losses.add(t('no-space marks'));

      let text = startsParagraph && node > 0 ? '\n' : '';
      const edges = tokens.map(({ edge }, index) => edge ?? { from: index, to: index + 1 });
      const shift = (startsParagraph ? 0 : node) - edges[0].from;
      const last = edges.reduce((most, { to }) => Math.max(most, to), 0);
      tokens.forEach((token, index) => {
        const { from, to } = edges[index];
        const head = `${from + shift}\t${to + shift}\t${formField(token.form)}\t`;
        const tail = `\t\t${to === last ? SENTENCE_END : ''}\t\n`;
        for (const { lemma, tag, chosen } of readingsOrUnknown(token, losses))
          text += `${head}${lemmaField(lemma)}\t${tagField(tag)}\t\t\t${chosen ? '1.000' : '0.000'}${tail}`;
      });
      node = last + shift;
      return text;
    },
    end: () => (node > 0 ? '\n' : ''),
  };
}
