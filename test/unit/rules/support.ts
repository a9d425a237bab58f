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

/** `lexicons` has the texts of the imported files by their paths. */
export function file(text: string, lexicons: Record<string, string> = {}) {
  return { name: 'a.ccl', text, imports: Object.entries(lexicons).map(([path, text]) => ({ path, text })) };
}

/** A rule whose regular expression would take years on `LONG_WORD`. */
export const SLOW_TEST = String.raw`regex(orth[0], "(\\w+-?)+owy")`;
export const SLOW_RULES = `tag_rules(rule("quick", delete(False));\nrule("compound", ${SLOW_TEST}, delete(True)))`;
export const LONG_WORD = 'dziewięćsetdziewięćdziesięciodziewięcioletni';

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
