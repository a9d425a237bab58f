import { tokensOf, type Block, type TextEdit, type WantedReading } from '../corpus/block';
import type { LemmaAndTag } from '../corpus/choice';
import type { Format } from '../corpus/format';
import { chosenOf, type Columns, type Token } from '../corpus/token';
import type { Tagset } from '../tagset/tagset';
import { contextOf, withReading, type Context, type Readings } from './context';
import {
  areKindred,
  columnsFrom,
  columnsOfTag,
  fieldsIn,
  isFeature,
  NO_COLUMNS,
  REMARKS,
  UPOS,
  withoutRemarks,
  XPOS,
  type Fields,
} from './fields';
import { governedCase, NOTHING, type ColumnMapper, type Derived } from './mapper';

/** Which of the columns a file fills. */
export type ColumnUse = Readonly<Record<keyof Columns, boolean>>;

export function columnUseIn(blocks: readonly Block[]): ColumnUse {
  const all = blocks.flatMap(tokensOf).flatMap(({ columns }) => columns ?? []);
  const has = (name: keyof Columns): boolean => all.some((columns) => columns[name]);
  return { upos: has('upos'), xpos: has('xpos'), feats: has('feats'), miscCase: has('miscCase') };
}

/** A field in which a word differs from what its reading implies. */
export interface Difference {
  readonly name: string;
  /** Whole fields, such as `Case=Nom`. Empty for none. */
  readonly has: string;
  readonly implied: string;
  /** False where it is only unusual. */
  readonly contradicts: boolean;
}

export interface Choosing {
  /** The readings of the other tokens, where they are about to change or have none. */
  readonly readings?: Readings;
  /** Only fills what is empty. For a model's choice, which may not overrule what a person has given. */
  readonly onlyFills?: boolean;
  /** Columns that take the place of those that would follow, as far as the file uses them. */
  readonly stated?: Partial<Columns>;
}

/** Keeps the columns of a file's words in step with their readings. */
export class ColumnKeeper {
  constructor(
    private readonly mapper: ColumnMapper,
    /** Whether a reading's tag is UPOS and FEATS, and not XPOS. */
    readonly isUniversal: boolean,
    readonly use: ColumnUse,
    private readonly tagset?: Tagset,
  ) {}

  /** All that the token has. */
  columnsOf(token: Token): Columns {
    const [chosen] = chosenOf(token);
    return token.columns ?? (chosen ? columnsOfTag(chosen.tag, this.isUniversal) : NO_COLUMNS);
  }

  /** The token's columns once it has this reading, or none. What the change does not bear on stays. */
  after(
    tokens: readonly Token[],
    index: number,
    chosen: LemmaAndTag | undefined,
    { readings, onlyFills }: Choosing = {},
  ): Columns {
    const token = tokens[index];
    const [had, [old]] = [this.columnsOf(token), chosenOf(token)];
    if (!chosen && !old) return had;
    const context = contextOf(tokens, index, readings);
    const given = fieldsIn(had);
    const own = fieldsIn(columnsOfTag(chosen?.tag ?? '', this.isUniversal));
    const now = chosen ? this.mapper(withReading(context, chosen)) : NOTHING;
    const others = onlyFills
      ? new Map([...(had.feats === '' ? now.fields : withoutRemarks(now.fields)), ...given])
      : updated(given, old && this.mapper(withReading(context, old)), now, this.isUniversal ? XPOS : UPOS);

    const fields = new Map([...others].filter(([name]) => !this.isOwn(name) && this.fills(name, had)));
    for (const [name, field] of given)
      if (this.staysBesideTag(name) || (onlyFills && this.isOwn(name))) fields.set(name, field);
    const usesCase = had.miscCase !== undefined || (this.use.miscCase && fields.get(UPOS) === `${UPOS}=ADP`);
    const keepsCase =
      this.isUniversal ||
      !usesCase ||
      (onlyFills && had.miscCase) ||
      (old && !governedCase(old.tag) && had.miscCase);
    return {
      ...columnsFrom(new Map(onlyFills ? [...own, ...fields] : [...fields, ...own])),
      miscCase: keepsCase ? had.miscCase : governedCase(chosen?.tag ?? ''),
    };
  }

  /** What a reading implies at this place, whatever columns the token has. */
  impliedBy(tokens: readonly Token[], index: number, reading: LemmaAndTag, readings?: Readings): Derived {
    return this.mapper(withReading(contextOf(tokens, index, readings), reading));
  }

  /** Whether a decided token lacks a column that it should have. FEATS may be empty beside a UPOS. */
  isIncomplete(token: Token): boolean {
    const { upos, xpos } = this.columnsOf(token);
    return this.isUniversal ? this.use.xpos && xpos === '' : this.use.upos && upos === '';
  }

  /** Where the columns of a decided token are not as its reading implies. */
  differences(tokens: readonly Token[], index: number): Difference[] {
    const { columns } = tokens[index];
    const context = contextOf(tokens, index);
    if (!columns?.upos || !columns.xpos) return [];
    const [given, { fields, sure, usual }] = [fieldsIn(columns), this.mapper(context)];
    // X is for a word that is left unanalysed, whatever its XPOS.
    if (fields.size === 0 || (columns.upos === 'X' && !this.isUniversal)) return [];
    const differences = [...new Set([...fields.keys(), ...given.keys()])].flatMap((name) => {
      const [has, implied] = [given.get(name) ?? '', fields.get(name) ?? ''];
      if (has === implied || this.isOwn(name) || REMARKS.has(name) || !this.fills(name, columns)) return [];
      return {
        name,
        has,
        implied,
        contradicts: clash(name, has, implied) && sure.has(name) && !usual?.has(has),
      };
    });
    return [...differences, ...caseInMisc(context, columns)];
  }

  private isOwn(name: string): boolean {
    return (name === XPOS) !== this.isUniversal;
  }

  private fills(name: string, had: Columns): boolean {
    const column = name === UPOS ? 'upos' : name === XPOS ? 'xpos' : 'feats';
    return this.use[column] || had[column] !== '';
  }

  /** A choice says nothing of a remark, nor of a feature that the model has never met. */
  private staysBesideTag(name: string): boolean {
    if (!isFeature(name)) return false;
    return REMARKS.has(name) || (this.isUniversal && this.tagset?.attributeIndex(name) === -1);
  }
}

function clash(name: string, first: string, second: string): boolean {
  if (first === '' || second === '') return false;
  return name === UPOS ? !areKindred(first, second) : first !== second && !overlap(first, second);
}

/** A value may be a list, as in `Case=Acc,Nom`. A plurale tantum is a plural. */
function overlap(first: string, second: string): boolean {
  const [some, others] = [first, second].map((field) =>
    field.replace('=Ptan', '=Plur').split(/[=,]/).slice(1),
  );
  return !first.startsWith(`${XPOS}=`) && some.some((value) => others.includes(value));
}

function caseInMisc(context: Context, { miscCase }: Columns): Difference[] {
  const governed = governedCase(context(0)?.tag ?? '');
  if (!miscCase || !governed || miscCase === governed) return [];
  return [{ name: 'Case', has: `Case=${miscCase}`, implied: `Case=${governed}`, contradicts: true }];
}

/**
 * Changes the fields that the new reading contradicts, or implies otherwise than the old one did.
 * `main` is the name of the tag in the other layer.
 */
function updated(given: Fields, before: Derived | undefined, now: Derived, main: string): Fields {
  const [had, wanted] = [given.get(main), now.fields.get(main)];
  const isSure = (name: string): boolean => now.sure.has(name) && !now.usual?.has(given.get(name) ?? '');
  const bearsOnClass = before?.fields.get(main) !== wanted || isSure(main);
  // Nothing is known of the reading, or the word is now of quite another class: the old values cannot be trusted.
  if (wanted === undefined || (bearsOnClass && clash(main, had ?? '', wanted))) return now.fields;
  const fields = new Map(given);
  for (const name of new Set([...now.fields.keys(), ...(before?.fields.keys() ?? [])])) {
    const value = now.fields.get(name);
    const changes = before && had ? before.fields.get(name) !== value : !given.has(name);
    if (!changes && !(isSure(name) && clash(name, given.get(name) ?? '', value ?? ''))) continue;
    if (value === undefined) fields.delete(name);
    else fields.set(name, value);
  }
  return fields;
}

/** The edits that leave a token with just these readings, and its other columns in step with them. */
export function editToken(
  format: Format,
  keeper: ColumnKeeper | undefined,
  { block, index }: { readonly block: Block; readonly index: number },
  wanted: readonly WantedReading[],
  choosing?: Choosing,
): TextEdit[] {
  const tokens = tokensOf(block);
  const columns = keeper?.after(tokens, index, chosenOf({ readings: wanted }).at(0), choosing);
  const stated = (Object.entries(choosing?.stated ?? {}) as [keyof Columns, string | undefined][]).filter(
    ([name, value]) => value !== undefined && (keeper?.use[name] || tokens[index].columns?.[name]),
  );
  return format.editReadings(
    block,
    tokens[index],
    wanted,
    columns && { ...columns, ...Object.fromEntries(stated) },
  );
}
