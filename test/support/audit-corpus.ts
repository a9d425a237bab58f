import { formatNamed } from '../../server/src/corpus/formats';

/** Each word is `form/lemma/tag` for a decided token, and then `/lemma/tag` for each further reading. */
export function annotated(lines: readonly string[], format = 'plain') {
  const writer = formatNamed(format).writer();
  const texts = lines.map((line) => {
    const tokens = line.split(' ').map((word) => {
      const [form, ...fields] = word.split('/');
      const readings = fields.flatMap((lemma, at) =>
        at % 2 === 0 ? { lemma, tag: fields[at + 1], chosen: at === 0 } : [],
      );
      return { form, spaceBefore: true, readings };
    });
    return writer.sentence({ tokens, startsParagraph: false });
  });
  return texts.join('') + writer.end();
}

export const goingTo = (tag: string, lemma = 'dom') =>
  `Idę/iść/fin:sg:pri:imperf do/do/prep:gen domu/${lemma}/${tag} ././interp`;
export const RIGHT = goingTo('subst:sg:gen:m3');
export const WRONG = goingTo('subst:sg:loc:m3');

export const seeing = (tag: string) =>
  `Widzę/widzieć/fin:sg:pri:imperf tę/ten/adj:sg:acc:f:pos noc/noc/${tag} ././interp`;
