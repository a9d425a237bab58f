import { getOrAdd } from '../../base/collections';
import type { ParsedReading } from '../../morphology/dictionary';
import { Grammar } from '../../taggers/grammar';
import { fieldsOf, joinFields } from '../../tagset/notation';
import type { Tag, Tagset } from '../../tagset/tagset';

/** Separates what is fixed in a lexeme (lemma, class and a noun's gender) from what inflection changes. */
export class Lexemes {
  readonly grammar: Grammar;
  private readonly inflected = new Map<string, Tag>();

  constructor(private readonly tagset: Tagset) {
    this.grammar = new Grammar(tagset);
  }

  /** A number that all the tags of one lexeme share. */
  kindOf(tag: Tag): number {
    return 256 * tag.classIndex + (this.grammar.role(tag) === 'noun' ? this.grammar.gender(tag) : 0);
  }

  isSame(one: ParsedReading, other: ParsedReading): boolean {
    return one.lemma === other.lemma && this.kindOf(one.tag) === this.kindOf(other.tag);
  }

  /** The tag with the inflection of `like`, as far as both have the same attributes. */
  inflect(tag: Tag, like: Tag): Tag {
    if (this.kindOf(tag) === this.kindOf(like)) return like;
    return getOrAdd(this.inflected, `${tag.id} ${like.id}`, () => {
      const { tagset } = this;
      const { number, case: grammaticalCase } = tagset.definition.hints;
      const theirs = new Map(tagset.describe(like).map(({ attribute, value }) => [attribute, value]));
      const fields = fieldsOf(tag.text, tagset.notation);
      let at = -1;
      for (const { attribute, value } of tagset.describe(tag)) {
        at = fields.indexOf(value, at + 1);
        if (attribute === number || attribute === grammaticalCase)
          fields[at] = theirs.get(attribute) ?? value;
      }
      return tagset.tag(joinFields(fields, tagset.notation)) ?? tag;
    });
  }
}
