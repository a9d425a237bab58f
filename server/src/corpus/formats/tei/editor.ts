import { t } from '@vscode/l10n';
import { getOrAdd } from '../../../base/collections';
import { InputError } from '../../../base/errors';
import type { Block, SourceToken, TextEdit, WantedReading } from '../../block';
import { insertion } from '../../edits';
import { quoted } from '../block-builder';
import { removal, setText } from '../xml/layout';
import { escapeXml } from '../xml/text';
import { elementAt, type XmlElement } from '../xml/tree';
import { ReadingIds } from './ids';
import { TeiMarkup, type IdentifiedReading, type Markup } from './markup';
import {
  attributeOf,
  featureOf,
  lexKey,
  lexOf,
  morphOf,
  reportsOf,
  splitTag,
  stringOf,
  valuesOf,
  valueSpan,
  VOCABULARY,
  type Lex,
  type Report,
} from './structure';
import { teiStyleOf } from './style';
import { ValueEditor, type Value } from './values';

/** What a `<fs type="lex">` is to hold after the edit. */
interface LexPlan {
  readonly lex: Lex;
  /** [symbol] the reading that it is to stand for, if any. */
  readonly kept: readonly (WantedReading | undefined)[];
  readonly added: WantedReading[];
}

/** Readings are grouped by lemma and class, so they keep the file's order and not that of the wanted list. */
export class SegEditor {
  private readonly text: string;
  private readonly markup: TeiMarkup;
  private readonly values: ValueEditor;
  private readonly morph: XmlElement;
  private readonly interps: XmlElement | undefined;
  private readonly lexes: Lex[];
  private readonly newIds: () => ReadingIds;
  private chosen: IdentifiedReading | undefined;

  constructor(
    private readonly block: Block,
    private readonly token: SourceToken,
  ) {
    const style = teiStyleOf(block);
    this.text = block.text;
    this.markup = new TeiMarkup(style);
    this.values = new ValueEditor(this.text, this.markup);
    const seg = elementAt(this.text, VOCABULARY, token);
    const morph = morphOf(seg);
    if (!morph) throw new Error('A <seg> without <fs type="morph"> is broken, and must not be edited.');
    this.morph = morph;
    this.interps = featureOf(morph, 'interps');
    this.lexes = valuesOf(this.interps, 'fs').flatMap((element) => lexOf(element) ?? []);
    const [segId, lexId] = [seg, this.lexes.at(0)?.element].map((element) => attributeOf(element, 'xml:id'));
    let ids: ReadingIds | undefined;
    this.newIds = () => (ids ??= ReadingIds.forToken(block, token, style, segId, lexId));
  }

  edit(wanted: readonly WantedReading[]): TextEdit[] {
    const keepsChoice = this.keepsChoice(wanted);
    if (!keepsChoice && wanted.filter(({ chosen }) => chosen).length > 1) {
      const form = quoted(this.token.form);
      throw new InputError(
        t('NKJP TEI holds one choice for a token, so {0} cannot have several chosen.', form),
      );
    }
    const { plans, fresh } = this.plan(wanted);
    const values = plans.map((plan) => this.editLex(plan, keepsChoice));
    const added = fresh.map((readings) => {
      const id = this.newIds().lex();
      return this.markup.lex(
        id,
        readings.map((reading) => this.identified(reading, id)),
      );
    });
    const edits = [...this.editInterps(values, added), ...(keepsChoice ? [] : this.editChoice())];
    return edits.sort((a, b) => a.start - b.start);
  }

  private keepsChoice(wanted: readonly WantedReading[]): boolean {
    const { readings } = this.token;
    const chosen = wanted.filter((reading) => reading.chosen);
    const same = chosen.filter((reading) => {
      const { lemma, tag, original } = reading;
      if (original === undefined || wanted.find((other) => other.original === original) !== reading)
        return false;
      return (
        readings[original].chosen && readings[original].lemma === lemma && readings[original].tag === tag
      );
    });
    return same.length === chosen.length && same.length === readings.filter((one) => one.chosen).length;
  }

  /** Gives each reading its own symbol if it can stay there, or else the `<fs>` of its lemma and class. */
  private plan(wanted: readonly WantedReading[]): { plans: LexPlan[]; fresh: WantedReading[][] } {
    const byOriginal = new Map(wanted.toReversed().map((reading) => [reading.original, reading]));
    const addedByKey = new Map<string, WantedReading[]>();
    let count = 0;
    const plans = this.lexes.map((lex): LexPlan => {
      const oldKey = lexKey(this.token.readings[count]);
      const successors = lex.symbols.map(() => byOriginal.get(count++));
      const keys = successors.map((reading) => reading && lexKey(reading));
      const key = keys.includes(oldKey) ? oldKey : keys.find((other) => other !== undefined);
      const added: WantedReading[] = [];
      if (key !== undefined && !addedByKey.has(key)) addedByKey.set(key, added);
      return {
        lex,
        kept: successors.map((reading, index) => (keys[index] === key ? reading : undefined)),
        added,
      };
    });
    const kept = new Set(plans.flatMap((plan) => plan.kept));
    const fresh = new Map<string, WantedReading[]>();
    for (const reading of wanted) {
      const key = lexKey(reading);
      if (!kept.has(reading)) (addedByKey.get(key) ?? getOrAdd(fresh, key, () => [])).push(reading);
    }
    return { plans, fresh: [...fresh.values()] };
  }

  private editLex({ lex, kept, added }: LexPlan, keepsChoice: boolean): Value {
    const { element, base, ctag, msd, symbols } = lex;
    const example = kept.find((reading) => reading !== undefined);
    if (!example) return { element };
    const lexId = attributeOf(element, 'xml:id');
    const values = symbols.map((symbol, index) => this.editSymbol(symbol, kept[index], keepsChoice, lexId));
    const more = added.map((reading) => this.markup.symbol(this.identified(reading, lexId)));
    const edits = [
      ...this.setString(base, example.lemma),
      ...this.setAttribute(ctag, 'value', splitTag(example.tag).tagClass),
      ...this.values.edit(msd, values, more, true),
    ];
    return { element, edits };
  }

  private editSymbol(
    element: XmlElement,
    reading: WantedReading | undefined,
    keepsChoice: boolean,
    lexId?: string,
  ): Value {
    if (!reading) return { element };
    const edits = this.setAttribute(element, 'value', splitTag(reading.tag).msd);
    if (reading.chosen && !keepsChoice) {
      const { id } = this.identified(reading, lexId, attributeOf(element, 'xml:id'));
      edits.push(...this.setAttribute(element, 'xml:id', id));
    }
    return { element, edits };
  }

  /** Also notes the chosen reading, whose id the report needs. */
  private identified(reading: WantedReading, lexId: string | undefined, id?: string): IdentifiedReading {
    const identified = { ...reading, id: id || this.newIds().msd(lexId) };
    if (reading.chosen) this.chosen = identified;
    return identified;
  }

  private editInterps(values: readonly Value[], added: readonly Markup[]): TextEdit[] {
    const { interps, morph } = this;
    if (interps) return this.values.edit(interps, values, added, teiStyleOf(this.block).wrapsLexes);
    const last = morph.children.findLast((feature) => attributeOf(feature, 'name') !== 'disamb');
    return last && added.length > 0 ? [this.values.after(last, [this.markup.interps(added)])] : [];
  }

  private editChoice(): TextEdit[] {
    const { chosen, morph, markup, values } = this;
    const reports = reportsOf(morph);
    const holder = chosen && (reports.find(({ choice }) => choice) ?? reports.at(0));
    const edits = reports
      .flatMap((report) =>
        report === holder ? [] : [report.choice ?? [], report.interpretation ?? []].flat(),
      )
      .map((feature) => removal(this.text, feature));
    if (!chosen) return edits;
    if (holder) return [...edits, ...this.editReport(holder, chosen)];
    const disamb = featureOf(morph, 'disamb');
    const report = markup.report(chosen);
    return [values.append(disamb ?? morph, [disamb ? report : markup.feature('disamb', [report])])];
  }

  private editReport({ element, choice, interpretation }: Report, chosen: IdentifiedReading): TextEdit[] {
    const { markup } = this;
    const string = stringOf(interpretation);
    const missing = [
      ...(choice ? [] : [markup.choice(chosen)]),
      ...(string ? [] : [markup.interpretation(chosen)]),
    ];
    return [
      ...(choice ? this.setAttribute(choice, 'fVal', `#${chosen.id}`) : []),
      ...(string ? this.setString(string, markup.interpretationText(chosen)) : []),
      ...(interpretation && !string ? [removal(this.text, interpretation)] : []),
      ...(missing.length > 0 ? [this.values.append(element, missing)] : []),
    ];
  }

  private setString(string: XmlElement, value: string): TextEdit[] {
    return string.textIn(this.text) === value ? [] : [setText(string, value)];
  }

  private setAttribute(element: XmlElement, name: string, value: string): TextEdit[] {
    const current = attributeOf(element, name);
    if (current === undefined) {
      return [insertion(element.start + 1 + element.name.length, this.markup.attribute(name, value))];
    }
    return current.trim() === value ? [] : [{ ...valueSpan(element, name), text: escapeXml(value) }];
  }
}
