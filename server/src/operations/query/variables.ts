import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import { expandDots } from '../../tagset/dotted';
import { categoryNamed } from './names';
import type { TagScheme } from './schemes';
import { QueryError, type Agreement } from './syntax';
import type { Vocabulary } from './vocabulary';

/** The value of each variable, by its name. */
export type Binding = ReadonlyMap<string, string>;

const MOST_BINDINGS = 5000;
/** Stands for all the values that no token of the sentence has, since those behave alike. */
const ABSENT = '';

/** The variables of a query. A sentence is searched once for each way to give them values. */
export class Variables {
  /** By use and then by type, the values with which the use holds. */
  private readonly known = new Map<Agreement, Map<number, readonly string[]>>();
  /** By name. */
  private readonly uses = new Map<string, Agreement[]>();

  constructor(
    agreements: readonly Agreement[],
    private readonly vocabulary: Vocabulary,
    private readonly scheme: TagScheme,
  ) {
    for (const use of agreements) getOrAdd(this.uses, use.variable.text, () => []).push(use);
  }

  /** The values of the variable with which a token of this type meets the condition. */
  valuesFor(use: Agreement, type: number): readonly string[] {
    const known = getOrAdd(this.known, use, () => new Map<number, readonly string[]>());
    return getOrAdd(known, type, () => {
      const category = categoryNamed(this.scheme, use.name.text);
      const ofEachTag = this.vocabulary
        .readingsOf(type)
        .filter(({ chosen }) => chosen || use.among === 'all')
        .flatMap(({ tag }) => expandDots(tag))
        .map((tag) => category?.valuesIn(tag) ?? []);
      const values = [...new Set(ofEachTag.flat())];
      return use.each ? values.filter((value) => ofEachTag.every((own) => own.includes(value))) : values;
    });
  }

  /** `types` are those of a sentence's tokens. */
  bindingsFor(types: readonly number[]): Binding[] {
    let bindings: Binding[] = [new Map()];
    for (const [name, uses] of this.uses) {
      const values = new Set(uses.flatMap((use) => types.flatMap((type) => this.valuesFor(use, type))));
      const possible = categoryNamed(this.scheme, uses[0].name.text)?.values;
      if (!possible?.every((value) => values.has(value))) values.add(ABSENT);
      if (bindings.length * values.size > MOST_BINDINGS) {
        throw new QueryError(
          uses[0].variable,
          t('In one sentence the variables have over {0} combinations of values. Use fewer.', MOST_BINDINGS),
        );
      }
      bindings = bindings.flatMap((others) => [...values].map((value) => new Map(others).set(name, value)));
    }
    return bindings;
  }
}
