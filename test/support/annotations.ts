import { formatNamed } from '../../server/src/corpus/formats';

const USUAL: Record<string, string> = {
  Dał: 'dać,praet:sg:m1:perf',
  kurze: 'kura,subst:sg:dat:f',
  ziarna: 'ziarno,subst:sg:gen:n',
  '.': '.,interp',
};

/**
 * Sentences end in `|`. A token is a form, with a usual choice, or `form=lemma,tag`, with `+` between several
 * chosen readings. `form=` is undecided.
 */
export function annotation(text: string, format = 'xces') {
  const writer = formatNamed(format).writer();
  const sentences = text.split(' | ').map((sentence) => {
    const tokens = sentence.split(' ').map((word) => {
      const [form, choice = USUAL[form] ?? `${form},subst:sg:nom:m3`] = word.split('=');
      const readings = (choice === '' ? [] : choice.split('+')).map((reading) => {
        const [lemma, tag] = reading.split(',');
        return { lemma, tag, chosen: true };
      });
      return { form, spaceBefore: true, readings };
    });
    return writer.sentence({ tokens, startsParagraph: false });
  });
  return sentences.join('') + writer.end();
}

export const ANNA = 'Dał kurze ziarna . | Miał em dom .';
export const PIOTR = 'Dał kurze=kura,subst:sg:loc:f ziarna . | Miałem=mieć,praet:sg:m1:imperf dom .';
