import { getOrAdd } from '../base/collections';
import { addBits, clear } from './bits';
import type { Symbols } from './symbols';
import {
  isNowhere,
  NOWHERE,
  Strings,
  TYPE_LETTERS,
  type Compiled,
  type Run,
  type Type,
  type Values,
} from './values';

export interface Variable<T extends Type = Type> {
  readonly type: T;
  readonly run: Run<Values[T]>;
  set(value: Values[T], at: number): void;
  reset(): void;
}

function variableOf(type: Type, symbols: Symbols): Variable {
  if (type === 'position') {
    // Like every position in the language, it counts from the current token.
    let offset = NOWHERE;
    return {
      type,
      run: (_, at) => at + offset,
      set: (value: number, at) => (offset = isNowhere(value) ? NOWHERE : value - at),
      reset: () => (offset = NOWHERE),
    };
  }
  if (type === 'boolean') {
    let held = false;
    return { type, run: () => held, set: (value: boolean) => (held = value), reset: () => (held = false) };
  }
  if (type === 'strings') {
    const held = new Strings();
    return {
      type,
      run: () => held,
      set: (value: Strings) => value === held || held.clear().addAll(value),
      reset: () => held.clear(),
    };
  }
  const held = symbols.empty();
  return {
    type,
    run: () => held,
    set: (value: number[]) => value === held || addBits(clear(held), value),
    reset: () => clear(held),
  };
}

/** The variables of one rule or operator. */
export class Variables {
  private readonly byName = new Map<string, Variable>();
  private readonly all: Variable[] = [];

  constructor(private readonly symbols: Symbols) {}

  /** The variable with this name. A prefix such as `s:` gives its type; without one it is a position. */
  named(name: string): Variable & Compiled {
    return getOrAdd(this.byName, name, () => {
      const variable = variableOf((name[1] === ':' && TYPE_LETTERS[name[0]]) || 'position', this.symbols);
      this.all.push(variable);
      return variable;
    }) as Variable & Compiled;
  }

  reset(): void {
    for (let index = 0; index < this.all.length; index++) this.all[index].reset();
  }
}
