import type { Tag, Tagset } from '../tagset/tagset';

export type Role =
  'verb' | 'noun' | 'modifier' | 'numeral' | 'preposition' | 'conjunction' | 'punctuation' | 'other';

/** Reads a tag's role, number, case, gender and person by the tagset's hints. A value is 0 where the tag or the tagset has none. */
export class Grammar {
  private readonly roles: readonly Role[];
  private readonly numberAt: number;
  private readonly caseAt: number;
  private readonly genderAt: number;
  private readonly personAt: number;
  readonly negations: ReadonlySet<string>;

  constructor(readonly tagset: Tagset) {
    const { hints, classes } = tagset.definition;
    const members: [Role, readonly string[] | undefined][] = [
      ['verb', hints.verbs],
      ['noun', hints.nouns],
      ['modifier', hints.modifiers],
      ['numeral', hints.numerals],
      ['preposition', hints.prepositions],
      ['conjunction', hints.conjunctions],
      ['punctuation', hints.punctuation],
    ];
    this.roles = classes.map(
      ({ name }) => members.find(([, names]) => names?.includes(name))?.[0] ?? 'other',
    );
    this.numberAt = tagset.attributeIndex(hints.number);
    this.caseAt = tagset.attributeIndex(hints.case);
    this.genderAt = tagset.attributeIndex(hints.gender);
    this.personAt = tagset.attributeIndex(hints.person);
    this.negations = new Set(hints.negations);
  }

  role(tag: Tag): Role {
    return this.roles[tag.classIndex];
  }

  number(tag: Tag): number {
    return valueAt(tag, this.numberAt);
  }

  case(tag: Tag): number {
    return valueAt(tag, this.caseAt);
  }

  gender(tag: Tag): number {
    return valueAt(tag, this.genderAt);
  }

  person(tag: Tag): number {
    return valueAt(tag, this.personAt);
  }

  /** Number, case and gender as one value; 0 unless the tag has all three. */
  agreement(tag: Tag): number {
    const number = this.number(tag);
    const gender = this.gender(tag);
    return number && gender && this.case(tag) && (number << 16) | (gender << 8) | this.case(tag);
  }
}

function valueAt(tag: Tag, attribute: number): number {
  return attribute < 0 ? 0 : tag.values[attribute];
}
