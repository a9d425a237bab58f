import { t } from '@vscode/l10n';
import type { Hover } from 'vscode-languageserver-types';
import { distinctiveParts } from '../../../common/distinctive';
import { percent } from '../../../common/numbers';
import { tokensOf } from '../corpus/block';
import { choiceStateOf } from '../corpus/choice-state';
import type { Format } from '../corpus/format';
import { pathThrough, runningText } from '../corpus/lattice-paths';
import type { Prediction } from '../model/prediction';
import type { DocumentAnalysis } from './document-analysis';
import { describeReading, wordFor, type Description } from './features/describe';
import { choiceId } from './fixes/choose-reading';
import type { Markup } from './markup';
import { likeliestParts, optionsOf, type Option } from './options';
import { dependencyOf, tokenAt, type TokenPlace } from './places';
import { segmentationsAt } from './segmentations';

export interface HoverStyle {
  readonly markup: Markup;
  /** The address of a link that applies a fix at the hovered token, in an editor that has such links. */
  readonly linkTo?: (fixId: string) => string;
}

const FEWEST_ROWS = 4;
/** VS Code scrolls a hover of more than about ten lines. */
const MOST_ROWS = 5;
const UNLIKELY = 0.01;
const CONTEXT_TOKENS = 7;
const MOST_SEGMENTATIONS = 4;
const BAR_CELLS = 6;

export function hover(analysis: DocumentAnalysis, offset: number, style: HoverStyle): Hover | null {
  const place = tokenAt(analysis.corpus, offset);
  if (!place) return null;
  const { markup } = style;
  const options = optionsOf(analysis, place);
  const isShown = (option: Option, rank: number): boolean =>
    option.chosen || rank < FEWEST_ROWS || (rank < MOST_ROWS && (option.probability ?? 1) >= UNLIKELY);
  const shown = options
    .filter(isShown)
    .map((option) => ({ ...option, ...describeReading(analysis, place, option) }));
  const rows = shown.map((option) => rowOf(option, inWords(option, shown, markup), analysis, place, style));
  const prediction = analysis.predict(place);

  const notes = [
    hiddenSummary(options.filter((option, rank) => !isShown(option, rank))),
    prediction ? byAttribute(prediction, analysis, place, markup) : '',
    prediction ? votes(prediction, markup) : '',
    prediction?.unlisted
      ? t(
          '{0} won the vote, but is not on the list. Choosing it adds it.',
          markup.code(prediction.unlisted.tag.text),
        )
      : '',
    place.block.broken ? t('This sentence has a syntax error, so it is neither tagged nor changed.') : '',
    choiceStateOf(place) === 'ruled-out' ? t('This token is off the chosen path.') : '',
    markup.text(readOnlyNote(analysis.format)),
    markup.text(analysis.mismatch ?? ''),
  ];
  const paragraphs = [
    inContext(place, markup) + inTree(place, markup),
    segmentations(analysis, place, markup),
    rows.length > 0 ? markup.table(rows) : t('No valid reading.'),
    notes.filter((note) => note !== '').join(markup.lineBreak),
  ];
  return {
    contents: { kind: markup.kind, value: paragraphs.filter((text) => text !== '').join('\n\n') },
    range: analysis.lines.rangeOf(lineOfToken(place, offset - place.base), place.base),
  };
}

/** An editor anchors a hover to the start of its range, and a token can be taller than the screen. */
function lineOfToken({ block, token }: TokenPlace, at: number): { start: number; end: number } {
  const lineStart = at > 0 ? block.text.lastIndexOf('\n', at - 1) + 1 : 0;
  const rest = block.text.slice(at, token.end).search(/[\r\n]/);
  return { start: Math.min(at, Math.max(token.start, lineStart)), end: rest < 0 ? token.end : at + rest };
}

function readOnlyNote({ importedAs }: Format): string {
  return importedAs
    ? t('This format is read-only. To make choices, convert the file to {0}.', importedAs)
    : '';
}

function segmentations(analysis: DocumentAnalysis, place: TokenPlace, markup: Markup): string {
  const shown = segmentationsAt(analysis, place)
    .filter(({ own }, rank) => own || rank < MOST_SEGMENTATIONS)
    .map(({ forms, probability, chosen, own }) => {
      const split = markup.text(forms.join(' + '));
      const share = probability === undefined ? '' : ` ${percent(probability, 1)}`;
      return (own ? markup.strong(split) : split) + share + (chosen ? ' ✓' : '');
    });
  return shown.length > 0 ? t('Segmentations: {0}', shown.join(' · ')) : '';
}

function inContext({ block, token, index: inSentence }: TokenPlace, markup: Markup): string {
  const all = tokensOf(block);
  const tokens = token.edge ? pathThrough(all, inSentence).map((at) => all[at]) : all;
  const index = tokens.indexOf(token);
  if (index < 0) return markup.strong(markup.text(token.form));
  const [from, to] = [Math.max(0, index - CONTEXT_TOKENS), index + CONTEXT_TOKENS + 1];
  const marked = tokens.slice(from, to).map((shown, at) => {
    const form = markup.text(shown.form);
    // Markdown takes ** for emphasis beside a mark only if there is a space on the other side.
    const spaceBefore = shown.spaceBefore || shown === token || shown === tokens[index + 1];
    // The token's own multiword token is shown as its words, so that one of them can stand out.
    const { multiword: whole } = shown;
    const holdsToken = whole && from + at <= index && index < from + at + whole.words;
    const multiword = whole && !holdsToken ? { ...whole, form: markup.text(whole.form) } : undefined;
    return {
      ...shown,
      edge: undefined,
      multiword,
      spaceBefore,
      form: shown === token ? markup.strong(form) : form,
    };
  });
  return (from > 0 ? '… ' : '') + runningText(marked) + (to < tokens.length ? ' …' : '');
}

function inTree(place: TokenPlace, markup: Markup): string {
  const { relation, head } = dependencyOf(place) ?? {};
  return relation ? ` · ${markup.code(relation)}${head ? ` → ${markup.text(head.form)}` : ''}` : '';
}

function bar(share: number): string {
  const eighths = Math.max(1, Math.round(share * BAR_CELLS * 8));
  return '█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'[eighths & 7].trim();
}

/** Features are many, so those that tell the readings apart are emphasised. */
function inWords(reading: Description, shown: readonly Description[], markup: Markup): string {
  const distinctive = distinctiveParts(reading, reading.xpos === undefined ? [] : shown);
  return reading.parts
    .map((part) =>
      distinctive.has(part) ? markup.strong(markup.text(wordFor(part))) : markup.text(wordFor(part)),
    )
    .join(' · ');
}

function rowOf(
  option: Option & Description,
  words: string,
  analysis: DocumentAnalysis,
  place: TokenPlace,
  style: HoverStyle,
): string[] {
  const { markup, linkTo } = style;
  const { probability } = option;
  const link =
    linkTo && !place.block.broken && !analysis.isReadOnly
      ? `[${t('Choose')}](${linkTo(choiceId(option))} "${t('Choose this reading')}")`
      : '';
  return [
    probability === undefined ? '' : percent(probability, 1),
    probability === undefined ? '' : bar(probability),
    markup.text(option.lemma),
    markup.code(option.xpos ?? option.tag),
    words,
    option.chosen ? markup.strong(`✓\u00a0${t('chosen')}`) : link,
  ];
}

function hiddenSummary(hidden: readonly Option[]): string {
  if (hidden.length === 0) return '';
  if (hidden.every(({ probability }) => probability === undefined)) return t('{0} more', hidden.length);
  const share = hidden.reduce((sum, { probability = 0 }) => sum + probability, 0);
  const shown = share < UNLIKELY ? t('under {0}', percent(UNLIKELY, 0)) : percent(share, 0);
  return hidden.length > 1 ? t('{0} more, {1} together', hidden.length, shown) : t('1 more, {0}', shown);
}

function byAttribute(
  prediction: Prediction,
  analysis: DocumentAnalysis,
  place: TokenPlace,
  markup: Markup,
): string {
  if (prediction.readings.length === 1) return '';
  return likeliestParts(prediction, (reading) => describeReading(analysis, place, reading).parts)
    .map(({ attributeGloss, valueGloss, values: [{ probability }] }) =>
      [markup.text(attributeGloss), markup.strong(markup.text(valueGloss)), percent(probability, 0)].join(
        ' ',
      ),
    )
    .join(' · ');
}

function votes({ votes, readings }: Prediction, markup: Markup): string {
  if (votes.length === 0 || readings.length === 1) return '';
  const agreeing = votes
    .filter(({ tag }) => tag === readings[0].tag)
    .map(({ tagger }) => markup.code(tagger));
  const others = votes
    .filter(({ tag }) => tag !== readings[0].tag)
    .map(({ tagger, tag }) => t('{0} prefers {1}', markup.code(tagger), markup.code(tag.text)));
  const names = agreeing.join(', ');
  const agreement = agreeing.length === 1 ? t('{0} agrees', names) : t('{0} agree', names);
  return t('Taggers: {0}', [...(agreeing.length > 0 ? [agreement] : []), ...others].join('; '));
}
