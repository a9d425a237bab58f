import { t } from '@vscode/l10n';
import type { Block, SourceReading } from '../../block';
import { BlockBuilder, quoted, replacementFix } from '../block-builder';
import { setText } from '../xml/layout';
import { escapeXml } from '../xml/text';
import { nestingOf, parseFragment, type XmlElement } from '../xml/tree';
import {
  attributeOf,
  featureOf,
  joinTag,
  lexOf,
  morphOf,
  reportsOf,
  stringOf,
  valueSpan,
  valuesOf,
  VOCABULARY,
  type Report,
} from './structure';

interface OpenReading extends SourceReading {
  chosen: boolean;
}

/** The readings of a token, and the ids of their symbols. */
interface Interps {
  readonly readings: OpenReading[];
  readonly ids: (string | undefined)[];
}

/** Liner2 ends the string with a colon after a bare class, and an `ign` may have its lemma only there. */
function spells(interpretation: string, { lemma, tag }: SourceReading): boolean {
  const whole = `${lemma}:${tag}`;
  if (interpretation === whole) return true;
  const written = interpretation.replace(/:$/, '').normalize();
  return lemma === '' ? written.endsWith(whole) : written === whole.normalize();
}

export class TeiParser {
  private readonly block: BlockBuilder;
  private sentence: XmlElement | undefined;
  private firstToken: XmlElement | undefined;
  private startsParagraph = false;

  constructor(private readonly text: string) {
    this.block = new BlockBuilder(text);
  }

  parse(): Block {
    const { block } = this;
    const fragment = parseFragment(block, VOCABULARY);
    this.visit(fragment.root, undefined);
    const { sentence, firstToken, startsParagraph } = this;
    if (firstToken && !sentence) block.warn(firstToken.startTag, t('The tokens from here on are in no <s>.'));
    const start = (sentence ?? firstToken)?.start ?? 0;
    const end = Math.max(start, sentence?.end ?? 0, block.tokens.at(-1)?.end ?? 0);
    return block.finish(
      { start, end, startsParagraph, id: attributeOf(sentence, 'xml:id') },
      nestingOf(block, fragment, ({ name }) => VOCABULARY.inner.has(name)),
    );
  }

  private visit(parent: XmlElement, sentence: XmlElement | undefined): void {
    for (const child of parent.children) {
      if (child.name === 'seg') {
        if (!this.firstToken) [this.firstToken, this.sentence] = [child, sentence];
        this.readToken(child);
      } else if (child.name === 'fs' && attributeOf(child, 'type') === 'morph') {
        this.block.error(child.startTag, t('This <fs type="morph"> belongs inside a <seg>.'));
      } else if (child.name !== 'teiHeader') {
        this.startsParagraph ||= child.name === 'p' && !this.firstToken;
        this.visit(child, child.name === 's' ? child : sentence);
      }
    }
  }

  private readToken(seg: XmlElement): void {
    const morph = morphOf(seg);
    const orth = morph && stringOf(featureOf(morph, 'orth'));
    if (!morph || !orth) {
      return this.block.error(seg.startTag, t('The token has no <fs type="morph"> with an "orth" string.'));
    }
    const form = this.textOf(orth);
    if (form === '') this.block.error(orth, t('The form is empty.'));
    const interps = this.readInterps(morph);
    for (const report of reportsOf(morph)) this.readChoice(report, interps);

    const { readings } = interps;
    const nps = attributeOf(valuesOf(featureOf(morph, 'nps'), 'binary').at(0), 'value');
    // A token that the text cuts off has no end tag to end at.
    const end = Math.max(seg.end, orth.end, orth.textEnd, readings.at(-1)?.end ?? 0);
    const spaceBefore = nps !== 'true' && nps !== '1';
    this.block.add({ form, spaceBefore, readings, start: seg.start, end, formSpan: orth.textSpan });
  }

  private readInterps(morph: XmlElement): Interps {
    const interps: Interps = { readings: [], ids: [] };
    for (const element of valuesOf(featureOf(morph, 'interps'), 'fs')) {
      const lex = lexOf(element);
      if (!lex) {
        this.block.error(
          element.startTag,
          t('A reading takes a "base" string, a "ctag" symbol and an "msd" symbol.'),
        );
        continue;
      }
      const lemma = this.textOf(lex.base);
      const tagClass = attributeOf(lex.ctag, 'value')?.trim() ?? '';
      const isAlone = lex.symbols.length === 1;
      for (const symbol of lex.symbols) {
        const msd = attributeOf(symbol, 'value')?.trim() ?? '';
        interps.ids.push(attributeOf(symbol, 'xml:id'));
        interps.readings.push({
          lemma,
          tag: joinTag(tagClass, msd),
          chosen: false,
          start: isAlone ? element.start : symbol.start,
          end: Math.max(symbol.end, isAlone ? element.end : 0),
          tagSpan: valueSpan(isAlone && msd === '' ? lex.ctag : symbol, 'value'),
        });
      }
    }
    return interps;
  }

  /** Marks the reading that `fVal` points to. If that is missing or leads nowhere, the interpretation string decides. */
  private readChoice({ element, choice, interpretation }: Report, { readings, ids }: Interps): void {
    const pointer = attributeOf(choice, 'fVal')?.trim().replace(/^#/, '');
    const string = stringOf(interpretation);
    const spelled = string ? this.textOf(string) : '';
    if (!pointer && spelled === '') return;

    const pointed = pointer ? ids.indexOf(pointer) : -1;
    const index = pointed >= 0 ? pointed : readings.findIndex((reading) => spells(spelled, reading));
    if (index < 0) {
      // An error, so that tagging does not write over what may be the only trace of the choice.
      const message = t("The choice {0} is none of the token's readings.", quoted(spelled || `#${pointer}`));
      return this.block.error((choice ?? element).startTag, message);
    }
    const reading = readings[index];
    reading.chosen = true;
    if (choice && pointer && pointed < 0) {
      const [span, id] = [valueSpan(choice, 'fVal'), ids[index]];
      const fix = id
        ? replacementFix(span, escapeXml(`#${id}`), t('Point at {0}', quoted(spelled)))
        : undefined;
      this.block.warn(
        span,
        t('The choice points at no reading of this token, so its interpretation counts.'),
        fix,
      );
    } else if (string && !spells(spelled, reading)) {
      const right = `${reading.lemma}:${reading.tag}`;
      const fix = { title: t('Write {0}', quoted(right)), edits: [setText(string, right)] };
      this.block.warn(
        string,
        t('The choice points at {0}, which counts, but this says otherwise.', quoted(right)),
        fix,
      );
    }
  }

  private textOf(string: XmlElement): string {
    const child = string.children.at(0);
    if (child) this.block.error(child.startTag, t('This <{0}> does not belong inside <string>.', child.name));
    return string.textIn(this.text);
  }
}
