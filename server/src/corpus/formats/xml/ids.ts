import { detached } from '../../../base/collections';

/** The ranges of XML 1.0, without the colon, which namespaces forbid in an id. */
const LETTERS =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF';
const NAME_START = new RegExp(`^[${LETTERS}]`);
const NOT_IN_NAME = new RegExp(`[^\\u0300-\\u036F${LETTERS}\\d.\\xB7-]`, 'gu');

/** Gives out the values of one file's `ID` attributes, which must be XML names, and all different. */
export class XmlIds {
  /** [an id that is taken] the last number that was put after it. */
  private readonly taken = new Map<string, number>();

  /** The wanted id if it will do, or else one like it. It needs no escaping. */
  take(wanted: string): string {
    const name = wanted.replace(NOT_IN_NAME, '_');
    const stem = NAME_START.test(name) ? name : `s${name}`;
    let id = stem;
    let number = this.taken.get(stem);
    if (number !== undefined) {
      while (this.taken.has(id)) id = `${stem}-${++number}`;
      this.taken.set(stem, number);
    }
    this.taken.set(detached(id), 1);
    return id;
  }
}
