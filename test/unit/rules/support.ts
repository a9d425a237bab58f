import { compileFeatures, compileRules, RuleSentence } from '../../../server/src/rules';
import { NKJP } from '../../../server/src/tagset/builtin';
import { expandDots } from '../../../server/src/tagset/dotted';

/** Each token is a form and its dotted tags. The lemma is the form in lower case. */
export function sentenceOf(tokens: readonly string[], tagset = NKJP) {
  const parsed = tokens.map((token) => {
    const [form, ...tags] = token.split(' ');
    const readings = tags
      .flatMap((tag) => expandDots(tag))
      .map((tag) => ({ lemma: form.toLowerCase(), tag: tagset.tag(tag)! }));
    return { form, readings };
  });
  return new RuleSentence(parsed, tagset);
}

export const file = (text: string) => ({ name: 'a.ccl', text });

export function valueOf(expression: string, sentence: RuleSentence, at = 0) {
  const { operators } = compileFeatures(file(`@"x" (${expression})`), sentence.symbols.tagset);
  return operators[0].evaluate(sentence, at);
}

/** [token] the tags that the rules leave. */
export function after(rules: string, tokens: readonly string[], tagset = NKJP) {
  const sentence = sentenceOf(tokens, tagset);
  compileRules(file(rules), tagset).apply(sentence);
  return tokens.map((_, at) =>
    sentence
      .live(at)
      .map(({ tag }) => tag.text)
      .join(' '),
  );
}
