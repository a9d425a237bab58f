import { t } from '@vscode/l10n';
import { interfaceLanguage } from '../../../common/language';
import { hashText } from '../base/hash';
import {
  glossOf,
  INFERRED,
  type AttributeDefinition,
  type Language,
  type TagsetDefinition,
} from './definition';
import { expandDots } from './dotted';
import { fieldsOf, isList, joinFields, NO_VALUE, OTHER_CLASS, valuesOfList, type Notation } from './notation';
import { whyMalformed } from './well-formed';

/** One valid, undotted tag. A tagset makes one object for each, so tags compare by identity. */
export interface Tag {
  /** A small number given in order of first use. It suits caches, but must never go into a model file. */
  readonly id: number;
  readonly text: string;
  /** The hash of the text, which is the same in every run. */
  readonly hash: number;
  /** Index into the tagset's classes. */
  readonly classIndex: number;
  /** [attribute] 1 + the index of the tag's value, or 0 where the tag has none. */
  readonly values: Uint8Array;
}

/** A place in the tags of one class. */
export interface Slot {
  readonly attribute: number;
  readonly optional: boolean;
}

/** The class or one value of a tag, in words. */
export interface TagPart {
  /** The attribute's name, or `class`. */
  readonly attribute: string;
  readonly attributeGloss: string;
  readonly value: string;
  readonly valueGloss: string;
  /** Stands for the value in a short label, where that would not be understood by itself. */
  readonly brief?: string;
}

export const CLASS_GLOSS: Record<Language, string> = { en: 'class', pl: 'klasa' };

export class Tagset {
  readonly name: string;
  readonly title: string;
  readonly notation: Notation;
  /** An inferred tagset has only what one corpus happened to use, so a tag outside it may still be right. */
  readonly isInferred: boolean;
  readonly attributes: readonly AttributeDefinition[];
  /** [class] its slots, in the order of the tag. */
  readonly slots: readonly (readonly Slot[])[];
  private readonly tags = new Map<string, Tag>();
  /** For the tags of a list notation that go beyond the tagset: how they do. */
  private readonly novelties = new Map<string, string>();

  constructor(readonly definition: TagsetDefinition) {
    this.name = definition.name;
    this.title = definition.title;
    this.notation = definition.notation ?? 'colon';
    this.isInferred = definition.name === INFERRED;
    this.attributes = definition.attributes;
    this.slots = definition.classes.map(({ attributes }) =>
      attributes.map((written) => ({
        attribute: this.attributeIndex(written.replace(/\?$/, '')),
        optional: written.endsWith('?'),
      })),
    );
  }

  /** -1 when the tagset has no such class. */
  classIndex(name: string): number {
    return this.definition.classes.findIndex((known) => known.name === name);
  }

  /** -1 when the tagset has no such attribute. */
  attributeIndex(name: string | undefined): number {
    return this.attributes.findIndex((known) => known.name === name);
  }

  /** The name that stands for the class in a tag, which need not be valid. */
  classNameIn(text: string): string {
    return fieldsOf(text, this.notation)[0] ?? '';
  }

  /** The tag with this undotted text, or undefined when it is not valid. Any list is a tag, with the values that are known. */
  tag(text: string): Tag | undefined {
    const parsed = this.parse(text);
    return typeof parsed === 'string' ? undefined : parsed;
  }

  /** Why a tag, dotted or not, is outside the tagset. To judge an annotator's tag, use `errorIn`. */
  problemWith(text: string): string | undefined {
    if (isList(this.notation) && this.tag(text)) return this.novelties.get(text);
    if (this.tags.has(text)) return undefined;
    return expandDots(text)
      .map((member) => this.parse(member))
      .find((parsed) => typeof parsed === 'string');
  }

  /** Why a tag must not be used. An inferred tagset allows any that is well-formed. */
  errorIn(text: string): string | undefined {
    const problem = this.problemWith(text);
    if (problem === undefined || !this.isInferred) return problem;
    const isAttested = (field: string): boolean =>
      this.classIndex(field) >= 0 ||
      this.attributes.some(({ values }) => values.some(({ name }) => name === field));
    return whyMalformed(text, this.notation, isAttested);
  }

  /** The class and then each value, in the order of the tag. */
  describe(tag: Tag, language: Language = 'en'): TagPart[] {
    if (isList(this.notation)) return this.describeList(tag, language);
    const wordClass = this.definition.classes[tag.classIndex];
    const classPart = {
      attribute: 'class',
      attributeGloss: CLASS_GLOSS[language],
      value: wordClass.name,
      valueGloss: glossOf(wordClass, language),
    };
    const valueParts = this.slots[tag.classIndex]
      .filter((slot) => tag.values[slot.attribute] > 0)
      .map((slot) => {
        const attribute = this.attributes[slot.attribute];
        const value = attribute.values[tag.values[slot.attribute] - 1];
        return {
          attribute: attribute.name,
          attributeGloss: glossOf(attribute, language),
          value: value.name,
          valueGloss: glossOf(value, language),
        };
      });
    return [classPart, ...valueParts];
  }

  private describeList({ text }: Tag, language: Language): TagPart[] {
    const [className, ...fields] = fieldsOf(text, this.notation);
    const parts = valuesOfList(fields).map((value, at) => {
      const attribute =
        this.attributes.find(({ values }) => values.some(({ name }) => name === value))?.name ?? value;
      return { attribute, attributeGloss: attribute, value: fields[at], valueGloss: fields[at] };
    });
    return [
      { attribute: 'class', attributeGloss: CLASS_GLOSS[language], value: className, valueGloss: className },
      ...parts,
    ];
  }

  /** The tag, or the reason why there is none. */
  private parse(text: string): Tag | string {
    const known = this.tags.get(text);
    if (known) return known;
    if (text === '') return t('the tag is empty');
    const [className, ...fields] = fieldsOf(text, this.notation);
    if (isList(this.notation)) return whyMalformed(text, this.notation) ?? this.parseList(className, fields);
    const classIndex = this.classIndex(className);
    if (classIndex < 0) return t('"{0}" is not a class', className);

    const values = new Uint8Array(this.attributes.length);
    let next = 0;
    for (const slot of this.slots[classIndex]) {
      const attribute = this.attributes[slot.attribute];
      const value = attribute.values.findIndex(({ name }) => name === fields[next]);
      if (value >= 0) {
        values[slot.attribute] = value + 1;
        next++;
      } else if (this.notation === 'characters' && fields[next] === NO_VALUE) {
        next++;
      } else if (!slot.optional || (this.notation === 'characters' && next < fields.length)) {
        const wanted = `${glossOf(attribute, interfaceLanguage())} (${attribute.values.map(({ name }) => name).join(', ')})`;
        return next < fields.length
          ? t('"{0}" stands where {1} takes its {2}', fields[next], className, wanted)
          : t('{0} lacks its {1}', className, wanted);
      }
    }
    if (next < fields.length) return t('{0} takes no "{1}" here', className, fields[next]);
    return this.intern([className, ...fields], classIndex, values);
  }

  /** An analyser knows combinations that no corpus has, and its readings must all stay candidates. */
  private parseList(className: string, fields: readonly string[]): Tag {
    const classIndex = this.classIndex(className);
    let novelty = classIndex < 0 ? t('"{0}" is not a class', className) : undefined;
    const values = new Uint8Array(this.attributes.length);
    for (const [at, value] of valuesOfList(fields).entries()) {
      const indices = this.attributes.map((attribute) =>
        attribute.values.findIndex(({ name }) => name === value),
      );
      const attribute = indices.findIndex((index) => index >= 0);
      if (attribute >= 0 && values[attribute] === 0) values[attribute] = indices[attribute] + 1;
      else novelty ??= t('{0} takes no "{1}" here', className, fields[at]);
    }
    const tag = this.intern(
      [className, ...fields],
      classIndex < 0 ? this.classIndex(OTHER_CLASS) : classIndex,
      values,
    );
    if (novelty !== undefined) this.novelties.set(tag.text, novelty);
    return tag;
  }

  private intern(fields: readonly string[], classIndex: number, values: Uint8Array): Tag {
    // Joining makes a fresh string: the fields may be slices that keep a whole file in memory.
    const joined = joinFields(fields, this.notation);
    const tag = this.tags.get(joined) ?? {
      id: this.tags.size,
      text: joined,
      hash: hashText(joined),
      classIndex,
      values,
    };
    this.tags.set(joined, tag);
    return tag;
  }
}
