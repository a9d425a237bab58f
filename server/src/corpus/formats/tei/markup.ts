import type { Block } from '../../block';
import type { Reading, Token } from '../../token';
import { escapeXml } from '../xml/text';
import { ReadingIds } from './ids';
import { lexKey, splitTag } from './structure';
import { teiStyleOf, type TeiStyle } from './style';

/** Renders an element, given the line break and indentation before it. An empty gap keeps it on one line. */
export type Markup = (gap: string) => string;

export interface IdentifiedReading extends Reading {
  readonly id: string;
}

/** Writes the parts of a `<seg>` in a file's style. */
export class TeiMarkup {
  constructor(private readonly style: TeiStyle) {}

  /** The gap before the children of an element that has this gap. */
  deeper(gap: string): string {
    return gap.includes('\n') ? gap + this.style.indent : gap;
  }

  /** An attribute, with the space before it. */
  attribute(name: string, value: string): string {
    return ` ${name}=${this.style.quote}${escapeXml(value)}${this.style.quote}`;
  }

  /** A whole token. Only the first chosen reading is marked. */
  seg({ form, spaceBefore, readings }: Token, id: string, ids: ReadingIds): Markup {
    const lexes: Markup[] = [];
    let chosen: IdentifiedReading | undefined;
    for (const run of runsOf(readings)) {
      const lexId = ids.lex();
      const identified = run.map((reading) => ({ ...reading, id: ids.msd(lexId) }));
      chosen ??= identified.find((reading) => reading.chosen);
      lexes.push(this.lex(lexId, identified));
    }
    const morph = this.element('fs', this.attribute('type', 'morph'), [
      this.stringFeature('orth', form),
      ...(spaceBefore ? [] : [this.simpleFeature('nps', `<binary${this.attribute('value', 'true')}/>`)]),
      this.interps(lexes),
      ...(chosen ? [this.feature('disamb', [this.report(chosen)])] : []),
    ]);
    return this.element('seg', this.attribute('xml:id', id), [morph]);
  }

  interps(lexes: readonly Markup[]): Markup {
    return this.feature('interps', this.style.wrapsLexes && lexes.length > 1 ? [this.vAlt(lexes)] : lexes);
  }

  /** A `<fs type="lex">`. The readings must share their lemma and class. */
  lex(id: string, readings: readonly IdentifiedReading[]): Markup {
    const [{ lemma, tag }] = readings;
    const symbols = readings.map((reading) => this.symbol(reading));
    return this.element(
      'fs',
      this.ordered('fs', this.attribute('xml:id', id), this.attribute('type', 'lex')),
      [
        this.stringFeature('base', lemma),
        this.simpleFeature('ctag', `<symbol${this.attribute('value', splitTag(tag).tagClass)}/>`),
        symbols.length > 1
          ? this.feature('msd', [this.vAlt(symbols)])
          : this.simpleFeature('msd', symbols[0]('')),
      ],
    );
  }

  symbol({ id, tag }: IdentifiedReading): Markup {
    const value = this.attribute('value', splitTag(tag).msd);
    return () => `<symbol${this.ordered('symbol', this.attribute('xml:id', id), value)}/>`;
  }

  vAlt(values: readonly Markup[]): Markup {
    return this.element('vAlt', '', values);
  }

  report(chosen: IdentifiedReading): Markup {
    const features = [this.choice(chosen), this.interpretation(chosen)];
    return this.element('fs', this.attribute('type', 'tool_report'), features);
  }

  choice({ id }: IdentifiedReading): Markup {
    const attributes = this.ordered('f', this.attribute('fVal', `#${id}`), this.attribute('name', 'choice'));
    return () => `<f${attributes}${this.style.choiceHasEndTag ? '></f>' : '/>'}`;
  }

  interpretation(chosen: Reading): Markup {
    return this.stringFeature('interpretation', this.interpretationText(chosen));
  }

  interpretationText({ lemma, tag }: Reading): string {
    return `${lemma}:${tag}${this.style.trailingColon && !tag.includes(':') ? ':' : ''}`;
  }

  feature(name: string, values: readonly Markup[]): Markup {
    return this.element('f', this.attribute('name', name), values);
  }

  private stringFeature(name: string, value: string): Markup {
    return this.simpleFeature(name, value === '' ? '<string/>' : `<string>${escapeXml(value)}</string>`);
  }

  private simpleFeature(name: string, value: string): Markup {
    const feature = this.feature(name, [() => value]);
    return this.style.compact ? () => feature('') : feature;
  }

  private ordered(element: string, id: string, other: string): string {
    return this.style.idFirst.has(element) ? id + other : other + id;
  }

  private element(name: string, attributes: string, children: readonly Markup[]): Markup {
    if (children.length === 0) return () => `<${name}${attributes}/>`;
    return (gap) => `<${name}${attributes}>${placed(children, this.deeper(gap))}${gap}</${name}>`;
  }
}

/** The elements one after another, with the gap before each. */
export function placed(elements: readonly Markup[], gap: string): string {
  return elements.map((element) => gap + element(gap)).join('');
}

/** Only neighbours share a `<fs type="lex">`, so that a conversion keeps the order of readings. */
function runsOf(readings: readonly Reading[]): Reading[][] {
  const runs: Reading[][] = [];
  readings.forEach((reading, index) => {
    if (index > 0 && lexKey(reading) === lexKey(readings[index - 1])) runs[runs.length - 1].push(reading);
    else runs.push([reading]);
  });
  return runs;
}

/** A whole `<seg>` in the style of the block. Its id must be unique in the file. */
export function freshSeg(block: Block, token: Token, id: string): Markup {
  const style = teiStyleOf(block);
  return new TeiMarkup(style).seg(token, id, ReadingIds.forSeg(id, style, block));
}
